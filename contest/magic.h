// The contest's interface.
#pragma once

// Yours to write: calls `trick` once for each round, in order, and returns the best score.
int magic_score(int N, int K, int L[], int R[]);

// The grader's: conjures that many rabbits or, if it is negative, makes them vanish.
void trick(int rabbits);
