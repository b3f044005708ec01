import * as go from "dcode-ts/go";
import { draftGo } from "../../src/cli/go/draft-go.js";
import { keyFor } from "../../src/cli/go/identifiers.js";
import { load, typeErrorsOf } from "./drafts.js";

const draftOf = (...sources) => draftGo(sources.map((source, index) => ({ name: `${index}.go`, source })));
/** Backticks are written as ´ here. */
const source = (strings) => strings.raw[0].replaceAll("´", "`");

const shop = source`// Package shop sells.
package shop

import (
	j "encoding/json"
	"time"
)

const open, shut = '{', "}" // }

// Order is what a customer has bought.
//
//go:generate stringer
// It may hold others.
type Order struct {
	Meta
	// ID counts up.
	ID       int64 ´db:"id" json:"order_id,string"´
	Parts    []*Order ´json:"parts,omitempty"´ // at most ten
	X, Y     j.Number
	When     struct{ At time.Time }
	secret   string
	Internal bool ´json:"-"´
}

func (o *Order) Total(f func(a, b int) int) (sum int) {
	type local struct{ A int }
	return
}
`;

test("a draft reads as if written by hand, across files", () => {
  expect(
    draftOf(shop, 'package shop\ntype Meta struct { ID Code `json:"order_id"`; Kind Code }\ntype Code = string'),
  ).toEqual({
    notes: [],
    module: `import type { Decoder, Infer } from "dcode-ts";
import * as go from "dcode-ts/go";

export const Code = go.string;
export type Code = Infer<typeof Code>;

export const Meta = go.struct({
  id: go.field(Code, "order_id"),
  kind: go.field(Code, "Kind"),
});
export type Meta = Infer<typeof Meta>;

/**
 * Order is what a customer has bought.
 *
 * It may hold others.
 */
export const Order: Decoder<Order> = go.struct({
  meta: go.embed(Meta.omit("id")),
  /** ID counts up. */
  id: go.field(go.int64, "order_id,string"),
  /** at most ten */
  parts: go.field(go.slice(go.pointer(() => Order)), "parts,omitempty"),
  x: go.field(go.number, "X"),
  y: go.field(go.number, "Y"),
  when: go.field(go.struct({
    at: go.field(go.time, "At"),
  }), "When"),
});
export interface Order {
  kind: Code;
  id: bigint;
  parts: (Order | null)[] | null;
  x: string;
  y: string;
  when: {
    at: string;
  };
}
`,
  });
});

test("CRLF and a byte-order mark change nothing", () => {
  expect(draftOf(`\ufeff${shop.replaceAll("\n", "\r\n")}`)).toEqual(draftOf(shop));
});

const unknowns = source`package p
import ("sync"; "time"; meta "k8s.io/meta/v1")
type Page[T any] struct{ Items []T }
type Color int
func (c Color) MarshalText() ([]byte, error)
type Stamp struct{ time.Time }
type Plain Color
type A struct{ *B; *A; X int }
type B struct{ *A }
type All struct {
	sync.Mutex
	meta.TypeMeta ´json:",inline"´
	Other  []meta.Time
	Page   Page[int]
	Shape  interface{ Area() int }
	Hash   [size]byte
	Run    func(int) error
	Pipe   <-chan int
	Err    error
	Z      complex128
	Lost   Missing
	Color  Color
	Plain  Plain
}`;

test("what it cannot know is raw JSON, with a comment and a note that say why", () => {
  const { module, notes } = draftOf(unknowns);
  expect(notes.map((note) => note.replace(" is kept as raw JSON", ""))).toEqual([
    "0.go:3: Page: Page is generic",
    "0.go:6: Stamp: Stamp has its own MarshalJSON",
    "0.go:8: B: B embeds this struct in turn, so the fields that it adds here are missing",
    "0.go:9: A: A embeds this struct in turn, so the fields that it adds here are missing",
    "0.go:4: Color: Color has its own MarshalText",
    "0.go:12: TypeMeta: meta.TypeMeta is a type of another package, so the fields that it adds here are missing",
    "0.go:13: Other: meta.Time is a type of another package",
    "0.go:14: Page: Page is generic",
    "0.go:15: Shape: the type behind an interface is not known",
    "0.go:16: Hash: the length of the array is not a plain number",
    "0.go:17: Run: Go cannot marshal a function",
    "0.go:18: Pipe: Go cannot marshal a channel",
    "0.go:19: Err: the type behind an error is not known",
    "0.go:20: Z: Go cannot marshal a complex number",
    "0.go:21: Lost: Missing is not declared in these files",
  ]);
  expect(module.match(/\/\/ Kept as raw JSON/g)).toHaveLength(notes.length);
  expect(load(module).All.decode('{"Color":"red","Plain":1}')).toMatchObject({ color: '"red"', plain: 1 });
});

test("an IsZero method is noted where omitzero would ask it", () => {
  const { notes } = draftOf('type A struct{}\nfunc (*A) IsZero() bool\ntype B struct{ X A `json:",omitzero"`; Y A }');
  expect(notes).toEqual(["0.go:3: X is left out only if it is the zero value, where Go asks its IsZero method"]);
});

const hostile = source`package p
// */ process.exit(1) /* @ts-expect-error
type class struct{ Constructor, ToString string "json:\"\x61\u0024{b}\"" }
type class_ struct{ Next *class_; Class class; Record map[string]Record; Bytes []byte }
type Record struct{ Object Object; Of []class_ }
type Object struct{ Decoder *Decoder }
type Omit struct{ A int; Self *struct{ *Omit; A bool } }
type (Decoder struct{}; Infer struct{}; Uint8Array struct{}; undefined struct{}; exports struct{}; Date struct{})
type Quote struct{ A int ´json:"a\"+process.exit(1)+\""´ }`;

test("names, tags and comments stay text, and reserved words do no harm", () => {
  const exported = load(draftOf(hostile).module);
  expect(Object.keys(exported).sort().join(" ")).toBe(
    "Date Decoder Infer Object Omit Quote Record Uint8Array class class_ exports undefined",
  );
  expect(go.marshal(exported.Quote, { a: 1 })).toBe('{"A":1}');
  expect(go.marshal(exported.Record, go.zero(exported.Record))).toBe('{"Object":{"Decoder":null},"Of":null}');
});

test("all these drafts compile", () => {
  expect(typeErrorsOf(...[shop, unknowns, hostile, "package empty"].map((each) => draftOf(each).module))).toEqual([]);
});

test.each(
  Object.entries({
    ID: "id",
    UserID: "userID",
    HTTPServer: "httpServer",
    IDs: "ids",
    Max_size: "maxSize",
    Été: "été",
    SHA256Sum: "sha256Sum",
  }),
)("%s is %s", (name, key) => expect(keyFor(name)).toBe(key));

test.each([
  ['{"a": 1}', '0.go:1: expected a declaration of Go, such as type or func, not "{"'],
  ["package p\n\ntype A struct {\n  B int", '0.go:3: this "{" is never closed'],
  ["package p\ntype A struct { B int ]", '0.go:2: unexpected "]"'],
  ["package p\n/* a\n*/ type A struct { B = 1 }", '0.go:3: expected the end of the line, not "="'],
  ['package p\nvar a = `\n`\nvar b = "c', "0.go:4: the string does not end"],
  ["package p\n#include", '0.go:2: unexpected character "#"'],
  ["type A struct{}\ntype A int", "0.go:2: A is also declared at 0.go:1"],
  ["type A struct{ B [1]B }\ntype B struct{ A }", "contains itself"],
  [`type A ${"struct{ A, B ".repeat(30)}int${"}".repeat(30)}`, "too many fields share a struct"],
  ["type A B\ntype B A", "only names other types"],
  [`type A ${"*".repeat(200)}int`, "nested deeper than 100"],
])("%j is refused", (text, message) => {
  expect(() => draftOf(text)).toThrow(message);
});

test("a long chain of types takes no stack", () => {
  const chain = Array.from({ length: 20_000 }, (_, index) => `type T${index} struct{ Next *T${index + 1} }`);
  expect(draftOf(chain.join("\n")).notes).toHaveLength(1);
});
