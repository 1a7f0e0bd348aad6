/** The build that a strict Content-Security-Policy allows. It has the main build's interface, but no declarations. */
declare module 'msgpackr/index-no-eval' {
  export { Packr } from 'msgpackr'
}
