import assert from "node:assert/strict";
import { test } from "node:test";
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { useForm as useTanStackForm } from "@tanstack/react-form";
import { initTRPC } from "@trpc/server";
import { Decoders, type Infer } from "dcode-ts";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { get, useForm, type FieldError } from "react-hook-form";

const { date, email, int, object, oneOf, string } = Decoders;

const signUp = object({ email: email().withMessage("Enter an e-mail address"), age: int().min(18) });
const booking = object({ day: date() }).withInput<{ day: string }>();

/** What a hook gives inside a component. */
function rendered<T>(useHook: () => T): T {
  const results: T[] = [];
  renderToString(createElement(() => void results.push(useHook())));
  return results[0];
}

test("TanStack Form: shows each issue at its field, and submits once they are mended", async () => {
  const submitted: unknown[] = [];
  const defaultValues = { email: "nobody", age: 18 };
  const form = rendered(() =>
    useTanStackForm({
      defaultValues,
      validators: { onChange: signUp.withInput() },
      onSubmit: ({ value }) => void submitted.push(value),
    }),
  );
  await form.handleSubmit();
  assert.equal(form.state.errorMap.onChange?.email[0].message, "Enter an e-mail address");
  form.setFieldValue("email", "ada@example.com");
  await form.validate("change");
  await form.handleSubmit();
  assert.deepEqual(submitted, [{ email: "ada@example.com", age: 18 }]);

  // @ts-expect-error without .withInput(), the input type is unknown
  rendered(() => useTanStackForm({ defaultValues, validators: { onChange: signUp } }));
});

test("react-hook-form: gives the decoder's result, or each issue at its field", async () => {
  const submit = async (day: string) => {
    const form = rendered(() => useForm({ defaultValues: { day }, resolver: standardSchemaResolver(booking) }));
    let outcome: number | string | undefined;
    await form.handleSubmit(
      (result) => void (outcome = result.day.getUTCFullYear()),
      (errors) => void (outcome = errors.day?.message),
    )();
    return outcome;
  };
  assert.equal(await submit("2030-01-02"), 2030);
  assert.equal(await submit("2030-02-30"), "the calendar has no such day");

  // @ts-expect-error without .withInput(), the input type is unknown
  standardSchemaResolver(signUp);
});

const contact = object({
  to: oneOf([object({ given: string().min(1), family: string().min(2) }), object({ mail: email() })]),
}).withInput();
const emptyName = { to: { given: "", family: "" } } as Infer<typeof contact>;
const nameErrors = ["must have at least 1 character", "must have at least 2 characters"];

test("TanStack Form: shows the issues of the alternative that was meant at their fields", async () => {
  const form = rendered(() => useTanStackForm({ defaultValues: emptyName, validators: { onChange: contact } }));
  await form.handleSubmit();
  const errors = Object.entries(form.state.errorMap.onChange ?? {}).map(([field, [{ message }]]) => [field, message]);
  assert.deepEqual(Object.fromEntries(errors), { "to.given": nameErrors[0], "to.family": nameErrors[1] });
});

test("react-hook-form: shows the issues of the alternative that was meant at their fields", async () => {
  const form = rendered(() => useForm({ defaultValues: emptyName, resolver: standardSchemaResolver(contact) }));
  let shown: unknown;
  await form.handleSubmit(
    () => undefined,
    (errors) => void (shown = ["to.given", "to.family"].map((field) => (get(errors, field) as FieldError).message)),
  )();
  assert.deepEqual(shown, nameErrors);
});

test("tRPC: a caller's input is typed and checked", async () => {
  const { procedure, router } = initTRPC.create();
  const caller = router({
    age: procedure.input(signUp.withInput()).query(({ input }) => input.age),
    year: procedure.input(booking).query(({ input }) => input.day.getUTCFullYear()),
  }).createCaller({});

  assert.equal(await caller.age({ email: "ada@example.com", age: 36 }), 36);
  assert.equal(await caller.year({ day: "2030-01-02" }), 2030);
  // @ts-expect-error the age is a number
  await assert.rejects(caller.age({ email: "ada@example.com", age: "36" }), { code: "BAD_REQUEST" });
  // @ts-expect-error the day is a string
  await assert.rejects(caller.year({ day: 1 }), { code: "BAD_REQUEST" });
});
