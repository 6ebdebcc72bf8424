// Fill this in, and hand in this file alone. To try it:
//   g++ magic.cpp grader.cpp -o magic && ./magic < 1.in
#include "magic.h"

int magic_score(int N, int K, int L[], int R[]) {
  for (int i = 0; i < N; ++i) trick(0);
  return 0;
}
