package synth.timing.activity;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import synth.timing.activity.Activity.Recording;
import synth.timing.activity.Activity.Samples;
import synth.timing.activity.Activity.Totals;

/** Reads a value change dump (IEEE 1364, clause 18). Its memory depends on the signals alone. */
final class VcdReader {
  private static final Pattern RANGE = Pattern.compile("(.*)\\[(-?\\d{1,9}):(-?\\d{1,9})]");
  private static final int WIDEST_VARIABLE = 1 << 24;

  private final ActivityFile file;
  private final ActivityTokens tokens;

  /** The bits of each variable, rightmost first, by its identifier code. */
  private final Long2ObjectMap<DumpedBit[]> variables = new Long2ObjectOpenHashMap<>();

  private double timeScale = 1;
  private long now = -1;
  private long start;
  private long stepStart;

  /** The time between {@code $dumpoff} and {@code $dumpon} is left out of all other times. */
  private long skipped;

  private boolean isOff;

  VcdReader(ActivityFile file, ActivityTokens tokens) {
    this.file = file;
    this.tokens = tokens;
  }

  Recording read() throws IOException {
    Map<String, DumpedBit> bits = file.insideTop(readDefinitions());
    file.inputs().forEach(name -> Activity.find(bits, name).ifPresent(bit -> bit.isInput = true));
    Map<String, DumpedBit> sampled = new HashMap<>();
    Stream.concat(file.inputs().stream(), file.sampled().stream())
        .forEach(name -> Activity.find(bits, name).ifPresent(bit -> sampled.put(name, bit)));
    StepSampler sampler = new StepSampler(sampled.values().stream().distinct().toList());
    readChanges(sampler);
    double duration = (now - start) * timeScale;
    if (!(duration > 0)) {
      throw file.fault("covers no time");
    }
    Map<String, Totals> totals = new HashMap<>();
    bits.forEach(
        (name, bit) -> bit.totals(now, duration).ifPresent(known -> totals.put(name, known)));
    Map<String, Double> periods = new HashMap<>();
    Map<String, Samples> samples = new HashMap<>();
    sampled.forEach(
        (name, bit) -> {
          bit.period().ifPresent(period -> periods.put(name, period * timeScale));
          samples.put(name, sampler.samplesOf(bit));
        });
    return sampler.allSteps() <= 2
        ? new Recording(file.name(), totals, periods, Map.of(), 0, 0)
        : new Recording(
            file.name(),
            totals,
            periods,
            samples,
            sampler.sampledSteps(),
            duration / sampler.allSteps());
  }

  private Map<String, DumpedBit> readDefinitions() throws IOException {
    Map<String, DumpedBit> bits = new HashMap<>();
    Deque<String> prefixes = new ArrayDeque<>();
    for (String word = tokens.next(); !word.equals("$enddefinitions"); word = tokens.next()) {
      String prefix = prefixes.isEmpty() ? "" : prefixes.getFirst();
      switch (word) {
        case "$timescale" -> timeScale = tokens.timeScale(upToEnd());
        case "$scope" -> {
          tokens.next();
          prefixes.push(prefix + ActivityFile.plain(upToEnd()) + ".");
        }
        case "$upscope" -> {
          prefixes.poll();
          upToEnd();
        }
        case "$var" -> readVariable(prefix, bits);
        default -> upToEnd();
      }
    }
    upToEnd();
    return bits;
  }

  private void readVariable(String prefix, Map<String, DumpedBit> bits) throws IOException {
    String type = tokens.next();
    double size = tokens.number(tokens.next());
    if (size > WIDEST_VARIABLE) {
      throw tokens.fault("a variable may have at most " + WIDEST_VARIABLE + " bits");
    }
    tokens.next();
    long code = code(0);
    String name = prefix + ActivityFile.plain(upToEnd());
    if (type.startsWith("real") || type.equals("string") || type.equals("event")) {
      return;
    }
    DumpedBit[] variable =
        variables.computeIfAbsent(
            code,
            first -> Stream.generate(DumpedBit::new).limit((int) size).toArray(DumpedBit[]::new));
    Matcher range = RANGE.matcher(name);
    boolean hasRange = range.matches();
    int right = hasRange ? Integer.parseInt(range.group(3)) : 0;
    int direction = hasRange && Integer.parseInt(range.group(2)) < right ? -1 : 1;
    for (int bit = 0; bit < variable.length; bit++) {
      String index = "[" + (right + direction * bit) + "]";
      bits.put(hasRange ? range.group(1) + index : size > 1 ? name + index : name, variable[bit]);
    }
  }

  private String upToEnd() throws IOException {
    StringBuilder words = new StringBuilder();
    for (String word = tokens.next(); !word.equals("$end"); word = tokens.next()) {
      words.append(word);
    }
    return words.toString();
  }

  /** The changes of one time are held back, since a step ends before the first of them. */
  private void readChanges(StepSampler sampler) throws IOException {
    List<DumpedBit> changed = new ArrayList<>();
    byte[] value = new byte[1];
    // A simulation that was killed leaves a last line that is cut short.
    while (tokens.advance()) {
      switch (tokens.word[0]) {
        case '#' -> {
          long time = time() - skipped;
          apply(changed, sampler);
          if (now < 0) {
            now = start = stepStart = time;
          } else if (isOff) {
            skipped += Math.max(0, time - now);
          } else {
            now = Math.max(now, time);
          }
        }
        case 'b', 'B' -> {
          int digits = tokens.length - 1;
          value = value.length < digits ? new byte[digits] : value;
          System.arraycopy(tokens.word, 1, value, 0, digits);
          if (tokens.advance() && digits > 0) {
            assign(code(0), value, digits, changed);
          }
        }
        case 'r', 'R', 's', 'S' -> tokens.advance();
        case '$' -> {
          switch (tokens.text()) {
            case "$comment" -> upToEnd();
            case "$dumpoff" -> isOff = true;
            case "$dumpon" -> isOff = false;
            default -> {}
          }
        }
        default -> assign(code(1), tokens.word, 1, changed);
      }
    }
    apply(changed, sampler);
    sampler.endStep();
  }

  private long time() {
    long time = 0;
    for (int at = 1; at < tokens.length && tokens.word[at] != '.'; at++) {
      if (tokens.word[at] < '0' || tokens.word[at] > '9') {
        throw tokens.fault("'" + tokens.text() + "' is not a time");
      }
      time = 10 * time + (tokens.word[at] - '0');
    }
    return time;
  }

  /** Exact for codes of up to nine characters, and a hash beyond. */
  private long code(int first) {
    long code = 0;
    for (int at = first; at < tokens.length; at++) {
      code = 127 * code + tokens.word[at];
    }
    return code;
  }

  private void assign(long code, byte[] digits, int count, List<DumpedBit> changed) {
    DumpedBit[] variable = variables.get(code);
    byte extension = level(digits[0]) == DumpedBit.UNKNOWN ? DumpedBit.UNKNOWN : 0;
    for (int index = 0; variable != null && index < variable.length; index++) {
      DumpedBit bit = variable[index];
      byte level = index < count ? level(digits[count - 1 - index]) : extension;
      if (level != bit.pending) {
        bit.pending = level;
        changed.add(bit);
      }
    }
  }

  private byte level(byte digit) {
    return switch (digit) {
      case '0', 'L', 'l' -> 0;
      case '1', 'H', 'h' -> 1;
      case 'x', 'X', 'z', 'Z', 'u', 'U', 'w', 'W', '-' -> DumpedBit.UNKNOWN;
      default -> throw tokens.fault("'" + tokens.text() + "' is not a change of value");
    };
  }

  private void apply(List<DumpedBit> changed, StepSampler sampler) {
    for (DumpedBit bit : changed) {
      if (bit.isInput && bit.pending != bit.value && now > stepStart) {
        sampler.endStep();
        stepStart = now;
        break;
      }
    }
    changed.forEach(bit -> bit.update(Math.max(0, now)));
    changed.clear();
  }
}
