// Compiles each AssemblyScript file at the top of src/kernels to out/kernels/<name>.wasm.
import { existsSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'

const source = 'src/kernels'
const files = existsSync(source) ? readdirSync(source, { recursive: true, encoding: 'utf8' }) : []
const newest = Math.max(...files.map((file) => statSync(join(source, file)).mtimeMs))

for (const file of files.filter((name) => /^[\w-]+\.ts$/.test(name))) {
  const output = join('out/kernels', file.replace(/\.ts$/, '.wasm'))
  if (existsSync(output) && statSync(output).mtimeMs > newest) continue
  const { default: asc } = await import('assemblyscript/asc')
  const options = [
    '-O3',
    '--noAssert',
    '--runtime',
    'stub',
    '--enable',
    'simd,relaxed-simd',
    '--use',
    'abort='
  ]
  const { error } = await asc.main([join(source, file), '-o', output, ...options], { stderr: process.stderr })
  if (error) process.exit(1)
}
