import './windows.css'
import { useEffect } from 'react'
import { currentWindow } from '../../shared/common/layout'
import { focusTransmitLine } from '../transmit-line/focus'
import { useLayout } from './store'
import { WindowPane } from './WindowPane'

export function Windows() {
  const window = useLayout(currentWindow)
  useEffect(focusTransmitLine, [window])
  return (
    <div className="windows">
      <WindowPane window={window} />
    </div>
  )
}
