export function testComments(demo) {
  void demo;
}
