// Fill this in, and hand in this file alone. To try it:
//   javac grader.java magic.java && java grader < 1.in
public class magic {
  public static int magic_score(int N, int K, int[] L, int[] R) {
    for (int i = 0; i < N; i++) grader.lib.trick(0);
    return 0;
  }
}
