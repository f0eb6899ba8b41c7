// Packages that few runs need, for callers that cannot wait for an `import()`. The build gives each a file of its own.
/* eslint-disable @typescript-eslint/no-require-imports */
import type chardet from 'chardet'
import type iconv from 'iconv-lite'

/** Its tables are half a megabyte. */
export const loadIconv = () => require('iconv-lite') as typeof iconv

export const loadChardet = () => require('chardet') as typeof chardet
