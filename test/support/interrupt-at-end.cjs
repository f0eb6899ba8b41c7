// When this file is preloaded into a program, the end of the program's input acts as Ctrl-C. A helper process, which
// has `process.send`, is left alone.
if (!process.send)
  process.stdin
    .on('end', () => process.emit('SIGINT'))
    .resume()
    .unref?.()
