/** Makes a function of a workspace, draft or source compute its answer once for each. */
export function derived<Input extends object, Output>(
  compute: (input: Input) => Output,
): (input: Input) => Output {
  const answers = new WeakMap<Input, Output>();
  return (input) => {
    if (!answers.has(input)) answers.set(input, compute(input));
    return answers.get(input) as Output;
  };
}
