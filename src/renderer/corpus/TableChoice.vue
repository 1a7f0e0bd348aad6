<script setup lang="ts">
import { useId } from 'vue'
import type { TablePreview } from '../../common/contracts/corpus'

/** The first rows of a table, with a choice of the column that holds the sentences. */
defineProps<{ table: TablePreview }>()
const emit = defineEmits<{ choose: [column: number] }>()
const group = useId()
</script>

<template>
  <p class="muted small">Choose the column that holds the sentences.</p>
  <div class="frame">
    <table class="small">
      <thead>
        <tr>
          <th
            v-for="(name, column) in table.columns"
            :key="column"
            scope="col"
            :class="{ chosen: column === table.textColumn }"
          >
            <label>
              <input
                type="radio"
                :name="group"
                :checked="column === table.textColumn"
                @change="emit('choose', column)"
              />
              <bdi class="truncate">{{ name }}</bdi>
            </label>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, index) in table.rows" :key="index">
          <td
            v-for="(cell, column) in row"
            :key="column"
            dir="auto"
            :class="column === table.textColumn ? 'chosen' : 'muted'"
          >
            <div class="cell truncate">{{ cell }}</div>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.frame {
  flex: none;
  overflow-x: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

table {
  width: 100%;
  border-collapse: collapse;
}

th,
td {
  padding: 3px var(--space-2);
  text-align: start;
}

th {
  border-bottom: 1px solid var(--line);
}

label {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  max-width: 200px;
  min-height: 26px;
  cursor: pointer;
}

.cell {
  max-width: 180px;
}

.chosen {
  background: var(--accent-tint);
}

.chosen .cell {
  max-width: 380px;
}
</style>
