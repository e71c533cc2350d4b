package synth.techmap.refine;

public final class Knobs {
  public static double get(String name, double otherwise) {
    return Double.parseDouble(System.getProperty(name, "" + otherwise));
  }

  static int MINL;
  static int MAXL;
  static int DOWN;
  static int FINDS;
  static int STEPS;
  static int WFINDS;
  static int WSTEPS;
  static double FLIP;
  static double NOISE;
  public static boolean LOG;

  static {
    load();
  }

  public static void load() {
    MINL = (int) get("minl", 6);
    MAXL = (int) get("maxl", 10);
    DOWN = (int) get("down", 5);
    FINDS = (int) get("finds", 6);
    STEPS = (int) get("steps", 60);
    WFINDS = (int) get("wfinds", 2);
    WSTEPS = (int) get("wsteps", 20);
    FLIP = get("flip", 0.2);
    NOISE = get("noise", 1);
    LOG = get("log", 0) > 0;
  }
}
