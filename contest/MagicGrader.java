// Runs magic.java on the show on standard input, and prints its score and its tricks:
//   javac MagicGrader.java magic.java grader/lib.java
//   java MagicGrader < ../examples/sample.in
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StreamTokenizer;

final class MagicGrader {
  private MagicGrader() {}

  public static void main(String[] arguments) throws IOException {
    // A Scanner would double the time that a run takes to start.
    StreamTokenizer words =
        new StreamTokenizer(new BufferedReader(new InputStreamReader(System.in)));
    int[] sizes = read(words, 2);
    require(Math.min(sizes[0], sizes[1]) >= 1 && Math.max(sizes[0], sizes[1]) <= 1000);
    int[] lows = read(words, sizes[0]);
    int[] highs = read(words, sizes[0]);
    System.out.println(magic.magic_score(sizes[0], sizes[1], lows, highs));
    System.out.println(grader.lib.tricks());
  }

  private static int[] read(StreamTokenizer words, int count) throws IOException {
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      require(words.nextToken() == StreamTokenizer.TT_NUMBER);
      numbers[i] = (int) words.nval;
    }
    return numbers;
  }

  private static void require(boolean valid) {
    if (valid) return;
    System.err.println("grader: expected N and K from 1 to 1000, N values of L, and N values of R");
    System.exit(2);
  }
}
