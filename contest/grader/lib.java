package grader;

/** The contest's interface. */
public final class lib {
  private static final StringBuilder TRICKS = new StringBuilder();

  private lib() {}

  /** Conjures x rabbits, or makes -x vanish. */
  public static void trick(int x) {
    TRICKS.append(TRICKS.length() == 0 ? "" : " ").append(x);
  }

  /** For the grader: the tricks so far, as a line of the output. */
  public static String tricks() {
    return TRICKS.toString();
  }
}
