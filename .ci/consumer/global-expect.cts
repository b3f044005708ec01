import { Int } from "dcode-ts";
import { matchers } from "dcode-ts/testing";

expect.extend(matchers);
expect("1").toDecodeWith(Int(), 1);
expect("1").not.toFailDecoding(Int(), { code: "missing", path: ["a", 0] });
expect([1, ""]).toEqual([expect.toMatchDecoder(Int()), expect.not.toMatchDecoder(Int())]);
// @ts-expect-error no such code
expect("1").toFailDecoding(Int(), { code: "absent" });
