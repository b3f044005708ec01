import type * as Library from "dcode-ts";

const native = { TextEncoder, TextDecoder };

const decoderWith = (change) =>
  class extends native.TextDecoder {
    constructor(label, options) {
      super(label, change(options));
    }
  };

const runtimes = {
  "neither class exists": { TextEncoder: undefined, TextDecoder: undefined },
  "TextEncoder is missing": { TextEncoder: undefined },
  "TextDecoder is missing": { TextDecoder: undefined },
  "TextEncoder has no encodeInto": {
    TextEncoder: class {
      encode = (text) => new native.TextEncoder().encode(text);
    },
  },
  "TextDecoder throws for fatal": {
    TextDecoder: decoderWith((options) => {
      if (options?.fatal) throw new Error("the 'fatal' option is unsupported");
      return options;
    }),
  },
  "TextDecoder ignores fatal": { TextDecoder: decoderWith((options) => ({ ...options, fatal: false })) },
  "TextDecoder ignores ignoreBOM": { TextDecoder: decoderWith((options) => ({ ...options, ignoreBOM: false })) },
  "TextDecoder refuses shared memory": {
    TextDecoder: class extends native.TextDecoder {
      decode(bytes) {
        if (bytes.buffer instanceof SharedArrayBuffer) throw new TypeError("The view must not be shared");
        return super.decode(bytes);
      }
    },
  },
};

/** A fresh copy of the library, in a runtime with these globals. */
function loadWith(globals): typeof Library {
  for (const [name, value] of Object.entries(globals)) {
    if (value) globalThis[name] = value;
    else delete globalThis[name];
  }
  jest.resetModules();
  return jest.requireActual("dcode-ts");
}

function shared(text) {
  const bytes = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(text)));
  bytes.write(text);
  return bytes;
}

afterEach(() => {
  Object.assign(globalThis, native);
  jest.restoreAllMocks();
});

describe.each(Object.entries(runtimes))("where %s", (_, globals) => {
  const name = "\ufeffZoë 😀";
  const text = JSON.stringify({ pad: "é€😀".repeat(10_000), clé: name });

  test("strings, bytes, shared bytes and streams are read", async () => {
    const { Decoders, decodeStream, Field } = loadWith(globals);
    for (const json of [text, Buffer.from(text), shared(text)]) {
      expect(Field("clé", Decoders.string()).decode(json)).toBe(name);
      expect(await decodeStream([json], Field("clé", Decoders.string()))).toBe(name);
    }
  });

  test("bytes that are not UTF-8 are refused, also by a decoder that has read whole documents", () => {
    const list = loadWith(globals).Decoders.value();
    for (let run = 0; run < 3; run++) expect(list.decode(Buffer.from('["é"]'))).toEqual(["é"]);
    expect(list.tryDecode(Buffer.from('["é"]', "latin1"))).toMatchObject({ error: { code: "encoding" } });
  });
});

test("sound classes are used", () => {
  const encodeInto = jest.spyOn(TextEncoder.prototype, "encodeInto");
  const decode = jest.spyOn(TextDecoder.prototype, "decode");
  const string = loadWith({}).Decoders.string();
  string.decode(Buffer.from('"é"'));
  expect(decode).toHaveLastReturnedWith("é");
  loadWith({}).Decoders.string().decode('"é"');
  expect(encodeInto).toHaveBeenCalledWith('"é"', expect.anything());
});
