import type { Component } from 'vue'

export interface MenuItem {
  label: string
  icon?: Component
  shortcut?: string
  disabled?: boolean
  /** Draws a line above this item. */
  startsGroup?: boolean
  run(): unknown
}
