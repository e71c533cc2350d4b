package synth.cli.launch;

/** What the process tells its caller. */
public final class ExitStatus {
  public static final int DONE = 0;
  public static final int INPUT_FAULT = 1;
  public static final int USAGE = 2;
  public static final int NOT_EQUIVALENT = 3;
  public static final int UNDECIDED = 4;
  public static final int INTERNAL_FAULT = 70;

  private ExitStatus() {}
}
