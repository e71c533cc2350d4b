package synth.tcl;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.base.Spelling;

/**
 * The variables of an interpreter and its stack of frames. Global and namespace variables share one
 * table, under their qualified names. A link makes two names hold the same slot.
 */
public final class Variables {
  /** A scalar, an array, or neither while it is unset. */
  private static final class Slot {
    private @Nullable TclValue value;
    private @Nullable Map<String, Slot> elements;
    private @Nullable List<Trace> traces;

    /** Whether one of its traces is running, which then sets off no other. */
    private boolean tracing;

    boolean exists() {
      return value != null || elements != null;
    }
  }

  /**
   * A command that runs at some operations on a variable.
   *
   * @param action runs it with the variable's name, the element's index and the operation
   */
  public record Trace(List<String> operations, String command, Consumer<List<String>> action) {}

  /**
   * One level of the stack.
   *
   * @param prefix what qualifies a name in the frame's namespace, such as {@code flow::}
   * @param locals a procedure's variables, or null outside procedures
   */
  private record Frame(String prefix, @Nullable Map<String, Slot> locals, List<TclValue> call) {}

  private final Map<String, Slot> globals = new LinkedHashMap<>();
  private final List<Frame> frames = new ArrayList<>(List.of(new Frame("", null, List.of())));

  private Consumer<String> globalListener = name -> {};
  private boolean hasTraces;

  /** Tells {@code listener} the name of each global that is set from now on. */
  public void watchGlobals(Consumer<String> listener) {
    globalListener = listener;
  }

  /** The number of frames above the global one. */
  public int level() {
    return frames.size() - 1;
  }

  /** The words of the call that made a frame. */
  public List<TclValue> callAt(int level) {
    return frames.get(level).call;
  }

  /** A name of the current namespace as the global namespace knows it, less the leading colons. */
  public String qualify(String name) {
    return name.startsWith("::") ? name.substring(2) : frames.get(level()).prefix + name;
  }

  /** Runs {@code body} in a new frame, which has variables of its own if it is a procedure's. */
  public TclValue inFrame(
      String prefix, boolean procedure, List<TclValue> call, Supplier<TclValue> body) {
    frames.add(new Frame(prefix, procedure ? new LinkedHashMap<>() : null, call));
    try {
      return body.get();
    } finally {
      frames.remove(level());
    }
  }

  /** Runs {@code body} as if the frames above {@code level} were not there. */
  public <T> T atLevel(int level, Supplier<T> body) {
    List<Frame> above = frames.subList(level + 1, frames.size());
    List<Frame> hidden = List.copyOf(above);
    above.clear();
    try {
      return body.get();
    } finally {
      frames.addAll(hidden);
    }
  }

  public boolean exists(String name) {
    int open = indexStart(name);
    Slot slot = slot(open < 0 ? name : name.substring(0, open));
    return open < 0 ? slot.exists() : slot.elements != null && locate(name, "read").exists();
  }

  public TclValue get(String name) {
    runTraces(name, "read", "read");
    TclValue value = indexStart(name) < 0 || exists(name) ? locate(name, "read").value : null;
    if (value == null) {
      throw fault("read", name, whyMissing(name))
          .withHint(isArray(name) ? "" : Spelling.suggestion(name, names()));
    }
    return value;
  }

  /** The variable's value, or {@code otherwise} if it is not set. */
  public TclValue getOr(String name, TclValue otherwise) {
    return exists(name) ? get(name) : otherwise;
  }

  public TclValue set(String name, TclValue value) {
    Slot slot = locate(name, "set");
    if (slot.elements != null) {
      throw fault("set", name, "variable is array");
    }
    slot.value = value;
    if (name.startsWith("::")) {
      globalListener.accept(name.substring(2));
    } else if (level() == 0 || globals.get(name) == slot) {
      globalListener.accept(name);
    }
    runTraces(name, "write", "set");
    return slot.value == null ? TclValue.empty() : slot.value;
  }

  public void unset(String name) {
    if (!exists(name)) {
      throw fault("unset", name, whyMissing(name));
    }
    Slot slot = locate(name, "unset");
    slot.value = null;
    slot.elements = null;
    runTraces(name, "unset", "unset");
    slot.traces = null;
  }

  /** A variable's traces, the latest first. The caller may edit the list. */
  public List<Trace> traces(String name) {
    Slot slot = locate(name, "trace");
    hasTraces = true;
    slot.traces = slot.traces == null ? new ArrayList<>() : slot.traces;
    return slot.traces;
  }

  /** Runs the traces of a variable, and before them those of its array. */
  private void runTraces(String name, String operation, String action) {
    if (!hasTraces) {
      return;
    }
    int open = indexStart(name);
    String variable = open < 0 ? name : name.substring(0, open);
    String index = open < 0 ? "" : name.substring(open + 1, name.length() - 1);
    Slot whole = slot(variable);
    try {
      runTraces(whole, List.of(variable, index, operation), operation);
      if (open >= 0 && whole.elements != null) {
        runTraces(locate(name, action), List.of(variable, index, operation), operation);
      }
    } catch (TclException e) {
      throw fault(action, name, e.getMessage());
    }
  }

  private static void runTraces(Slot slot, List<String> words, String operation) {
    if (slot.traces == null || slot.tracing) {
      return;
    }
    slot.tracing = true;
    try {
      List.copyOf(slot.traces).stream()
          .filter(trace -> trace.operations.contains(operation))
          .forEach(trace -> trace.action.accept(words));
    } finally {
      slot.tracing = false;
    }
  }

  public boolean isArray(String name) {
    return slot(name).elements != null;
  }

  /** Makes a variable an array, if it is none yet. */
  public void makeArray(String name) {
    elements(slot(name), "array set", name);
  }

  /** An array's indices in the order of their creation; none if it is no array. */
  public List<String> indices(String array) {
    Map<String, Slot> elements = slot(array).elements;
    return elements == null ? List.of() : existing(elements);
  }

  /** The names that are set in the current frame. */
  public List<String> names() {
    Map<String, Slot> locals = frames.get(level()).locals;
    return existing(locals == null ? globals : locals);
  }

  /** The names that are set in the current procedure, less those that are links to globals. */
  public List<String> localNames() {
    Map<String, Slot> locals = frames.get(level()).locals;
    return locals == null
        ? List.of()
        : existing(locals).stream()
            .filter(name -> !globals.containsValue(locals.get(name)))
            .toList();
  }

  /** Makes {@code name} another name for the variable {@code other} of a frame. */
  public void link(String name, int level, String other) {
    Slot target = atLevel(level, () -> locate(other, "access"));
    Map<String, Slot> locals = frames.get(level()).locals;
    if (locals == null) {
      globals.put(qualify(name), target);
    } else {
      locals.put(name, target);
    }
  }

  private static List<String> existing(Map<String, Slot> table) {
    return table.entrySet().stream()
        .filter(entry -> entry.getValue().exists())
        .map(Map.Entry::getKey)
        .toList();
  }

  private Slot locate(String name, String action) {
    int open = indexStart(name);
    return open < 0
        ? slot(name)
        : elements(slot(name.substring(0, open)), action, name)
            .computeIfAbsent(name.substring(open + 1, name.length() - 1), index -> new Slot());
  }

  private static Map<String, Slot> elements(Slot array, String action, String name) {
    if (array.value != null) {
      throw fault(action, name, "variable isn't array");
    } else if (array.elements == null) {
      array.elements = new LinkedHashMap<>();
    }
    return array.elements;
  }

  private Slot slot(String name) {
    Map<String, Slot> locals = frames.get(level()).locals;
    if (locals != null && !name.contains("::")) {
      return locals.computeIfAbsent(name, absent -> new Slot());
    }
    Slot global = globals.get(name);
    return global != null && global.exists() && !globals.containsKey(qualify(name))
        ? global
        : globals.computeIfAbsent(qualify(name), absent -> new Slot());
  }

  private String whyMissing(String name) {
    int open = indexStart(name);
    Slot slot = slot(open < 0 ? name : name.substring(0, open));
    if (!slot.exists()) {
      return "no such variable";
    } else if (open < 0) {
      return "variable is array";
    }
    return slot.elements == null ? "variable isn't array" : "no such element in array";
  }

  private static int indexStart(String name) {
    return name.endsWith(")") ? name.indexOf('(') : -1;
  }

  private static TclException fault(String action, String name, String reason) {
    return new TclException("can't " + action + " \"" + name + "\": " + reason);
  }
}
