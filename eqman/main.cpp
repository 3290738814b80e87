#include <cstdio>

int main() {
  std::fputs("What manual page do you want?\n", stderr);
  return 1;
}
