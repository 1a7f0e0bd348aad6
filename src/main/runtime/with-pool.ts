/** Ends a pool's threads once `work` has ended, in whatever way. */
export async function withPool<Pool extends { close(): Promise<void> }, T>(
  pool: Pool,
  work: (pool: Pool) => Promise<T>
): Promise<T> {
  try {
    return await work(pool)
  } finally {
    await pool.close()
  }
}
