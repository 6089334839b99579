/** The server's /metrics, as a map from each series, labels included, to its value. */
export async function readMetrics(api) {
  const samples = (await api.get("/metrics")).matchAll(/^([^#].*) (\S+)$/gm);
  return new Map([...samples].map(([, series, value]) => [series, Number(value)]));
}
