import { createElement } from 'react'
import { createRoot } from 'react-dom/client'

createRoot(globalThis.document.getElementById('root')).render(
  createElement('textarea', { autoFocus: true, placeholder: 'Type' }),
)
