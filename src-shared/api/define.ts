import { z } from 'zod'

/** One method of the workbench: the schema that checks its input, and the type of its reply. */
export interface Method<Input extends z.ZodType = z.ZodType, Output = unknown> {
  input: Input
  /** Only carries the type. */
  output?: Output
}

/** `takes({ id }).gives<Reply>()`. Inputs and replies are plain JSON: no typed arrays, and null in place of NaN. */
export function takes<Shape extends z.ZodRawShape>(
  shape: Shape
): { gives<Output = void>(): Method<z.ZodObject<Shape, z.core.$strict>, Output> } {
  return { gives: () => ({ input: z.strictObject(shape) }) }
}

export type InputOf<M extends Method> = z.output<M['input']>
export type OutputOf<M> = M extends Method<z.ZodType, infer Output> ? Output : never

/** The id of a study, or of anything else that the workbench handed out. */
export const id = z.string().max(100)
/** A study's or scheme's name. */
export const name = z.string().max(200)
