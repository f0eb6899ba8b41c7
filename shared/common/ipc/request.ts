import * as z from 'zod'

interface Request<Argument, Result> {
  argument: z.ZodType<Argument>
  /** This field is never set. It only carries the type of the result. */
  result?: [Result]
}

/** Declares a request, as in `gives<Result>()(schema)`. The schema checks the request's one argument. */
export const gives =
  <Result = void>() =>
  <Argument>(argument: z.ZodType<Argument>): Request<Argument, Result> => ({
    argument,
  })

export const path = z.string().max(4096)
