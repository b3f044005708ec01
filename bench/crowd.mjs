import { webhookEvents } from "./documents.mjs";
import { importDcode } from "./libraries.mjs";
import { prune, schemaOf } from "./workload.mjs";

/** Runs dozens of other schemas first, as a real service would, so that no call site stays specialised. */
export async function crowd(build, contender) {
  const crowded = webhookEvents().map((examples) => {
    const values = examples.slice(0, 3);
    const schema = schemaOf(values, build);
    const part = schemaOf([prune(values[0], [{ path: Object.keys(values[0]).slice(0, 1) }])], build);
    return { values, schema, part, parse: build.parser(schema) };
  });
  for (let round = 0; round < 10; round++) {
    for (const { values, schema, part, parse } of crowded) {
      for (const value of values) parse(value);
      build.encode?.(schema, parse(values[0]));
      if (contender !== "dcode-ts") continue;
      const text = JSON.stringify(values[0], null, round % 3);
      for (const decoder of [schema, part]) await useEveryWay(decoder, text);
    }
  }
}

async function useEveryWay(decoder, text) {
  const { decodeItems, decodeStream, Path } = await importDcode();
  decoder.decode(text);
  decoder.decode(Buffer.from(text));
  decoder.tryDecode(`[${text}]`);
  await decodeStream([text], decoder);
  await decodeItems([`[${text}]`], Path.of(), decoder).next();
}
