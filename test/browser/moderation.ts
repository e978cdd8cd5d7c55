export function testModeration(demo) {
  void demo;
}
