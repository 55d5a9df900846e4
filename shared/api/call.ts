import type { z } from 'zod';

/** One call of the API: the schema that the main process holds its input to, and the type of its answer. */
export interface Call<Input extends z.ZodType = z.ZodType, Output = unknown> {
  input: Input;
  /** Never set. It only carries the type. */
  output?: Output;
}

export const call = <Input extends z.ZodType>(
  input: Input,
): { returns<Output = void>(): Call<Input, Output> } => ({
  returns: () => ({ input }),
});

export type Calls = Record<string, Call>;

type OutputOf<C> = C extends Call<z.ZodType, infer Output> ? Output : never;

/** A group of calls as the main process implements it. */
export type Service<Group extends Calls> = {
  [Name in keyof Group]: (
    input: z.output<Group[Name]['input']>,
  ) => OutputOf<Group[Name]> | Promise<OutputOf<Group[Name]>>;
};

/** A group of calls as the window makes them. */
export type Caller<Group extends Calls> = {
  [Name in keyof Group]: (input: z.input<Group[Name]['input']>) => Promise<OutputOf<Group[Name]>>;
};
