// Runs magic.java on the show on standard input, and prints its score and its tricks:
//   javac grader.java magic.java && java grader < ../examples/sample.in
//
// A solution must compile with this exactly when it does with the contest's grader. So `lib` is a
// class within a class, the score is an int, and `main` throws IOException alone.
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StreamTokenizer;

public class grader {
  /** The contest's interface. */
  public static class lib {
    private static int[] tricks;
    private static int calls;

    /** Conjures that many rabbits or, if it is negative, makes them vanish. */
    public static void trick(int rabbits) {
      if (calls < tricks.length) tricks[calls] = rabbits;
      calls++;
    }
  }

  public static void main(String[] arguments) throws IOException {
    // A Scanner would double the time that a run takes to start.
    StreamTokenizer words =
        new StreamTokenizer(new BufferedReader(new InputStreamReader(System.in)));
    int[] sizes = read(words, 2);
    for (int size : sizes) require(size >= 1 && size <= 1000);
    int rounds = sizes[0];
    int[] lows = read(words, rounds);
    int[] highs = read(words, rounds);

    lib.tricks = new int[rounds];
    int score = magic.magic_score(rounds, sizes[1], lows, highs);
    if (lib.calls != rounds) {
      System.out.println("grader: trick was called " + lib.calls + " times, but N is " + rounds);
      return;
    }
    java.util.StringJoiner line = new java.util.StringJoiner(" ");
    for (int trick : lib.tricks) line.add(String.valueOf(trick));
    System.out.println(score);
    System.out.println(line);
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
