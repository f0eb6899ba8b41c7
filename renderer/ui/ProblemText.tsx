/** Says why the last try failed. It draws nothing while there is no `text`. */
export const ProblemText = ({ text }: { text: string | undefined }) =>
  text !== undefined && (
    <p className="problem" role="alert">
      {text}
    </p>
  )
