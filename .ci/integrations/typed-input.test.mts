import assert from "node:assert/strict";
import { test } from "node:test";
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { useForm as useTanStackForm } from "@tanstack/react-form";
import { initTRPC } from "@trpc/server";
import { Decoders } from "dcode-ts";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { useForm } from "react-hook-form";

const { date, email, int, object } = Decoders;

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
