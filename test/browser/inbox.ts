export function testInbox(demo) {
  void demo;
}
