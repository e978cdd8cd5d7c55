// The emulator's own endpoints for one project, past the rules.
export function emulatorOf(projectId) {
  const project = `projects/${projectId}`;
  const documents = `${project}/databases/(default)/documents`;

  async function call(method, path, body) {
    const response = await fetch(`http://${process.env.FIRESTORE_EMULATOR_HOST}/${path}`, {
      method,
      headers: { authorization: 'Bearer owner' },
      body: body && JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return response.json();
  }

  return {
    loadRules: (content) =>
      call('PUT', `emulator/v1/${project}:securityRules`, { rules: { files: [{ content }] } }),

    /** Each expression of the rules, with its place and the values that it has had. */
    async coverage() {
      const flat = (nodes = []) => nodes.flatMap((node) => [node, ...flat(node.children)]);
      return flat((await call('GET', `emulator/v1/${project}:ruleCoverage`)).report);
    },

    async dump() {
      const structuredQuery = { from: [{ allDescendants: true }] };
      const rows = await call('POST', `v1/${documents}:runQuery`, { structuredQuery });
      return rows.flatMap(({ document }) => document ?? []);
    },

    async restore(dumped) {
      await call('DELETE', `emulator/v1/${documents}`);
      const writes = dumped.map(({ name, fields }) => ({ update: { name, fields } }));
      await call('POST', `v1/${documents}:commit`, { writes });
    },
  };
}
