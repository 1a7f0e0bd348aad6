// Runs a command, under Xvfb on a Linux machine that has it and has no display.
import { spawnSync } from 'node:child_process'
import { delimiter } from 'node:path'

// In CI the path is bare, and a display and a browser need the system's programs: see test/support/needs.ts.
process.env.PATH = [process.env.PATH, process.env.BLUETHROAT_TOOLS_PATH].filter(Boolean).join(delimiter)

const needsXvfb = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY
const hasXvfb = needsXvfb && !spawnSync('xvfb-run', ['--help']).error
const xvfb = hasXvfb ? ['xvfb-run', '-a', '-s', '-screen 0 1920x1200x24'] : []
const [command, ...args] = [...xvfb, ...process.argv.slice(2)]
process.exit(spawnSync(command, args, { stdio: 'inherit', shell: process.platform === 'win32' }).status ?? 1)
