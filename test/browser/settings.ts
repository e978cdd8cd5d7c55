export function testSettings(demo) {
  void demo;
}
