import { join } from 'node:path'
import { scratch, spawn } from './process'

/** A real terminal, in tmux, that runs `command` from the first test to the last. */
export const terminal = (command, { cwd, env }) => {
  const socket = join(scratch(), 'tmux')
  const all = { HOME: cwd, LANG: 'C.UTF-8', TERM: 'xterm', ...env }
  const tmux = (...args) =>
    spawn('tmux', ['-u', '-f', '/dev/null', '-S', socket, ...args], { cwd, env: all }).stdout
  const screen = () => tmux('capture-pane', '-p')
  const until = async (test) => {
    for (let tries = 0; !test(); tries++) {
      if (tries > 400) throw new Error(`the terminal never got there:\n${screen().trimEnd()}`)
      await new Promise((resolve) => setTimeout(resolve, 25))
    }
  }
  beforeAll(async () => {
    tmux('new-session', '-d', '-x', '150', '-y', '40', command)
    await until(() => screen().trim())
  })
  afterAll(() => tmux('kill-server'))
  return {
    screen,
    until,
    isCursorShown: () => tmux('display-message', '-p', '#{cursor_flag}').trim() === '1',
    shows: (pattern) => until(() => pattern.test(screen())),
    type: (keys) => tmux('send-keys', '-l', '--', keys),
  }
}
