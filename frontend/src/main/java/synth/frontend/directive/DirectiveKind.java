package synth.frontend.directive;

import static synth.ir.Protection.NO_FLATTEN;
import static synth.ir.Protection.NO_INVERT;
import static synth.ir.Protection.NO_MERGE;
import static synth.ir.Protection.NO_REENCODE;
import static synth.ir.Protection.NO_RESTRUCTURE;
import static synth.ir.Protection.NO_RETIME;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.ir.Protection;

/** The table of directives, as comments or attributes of Verilog and VHDL, with their spellings. */
public enum DirectiveKind {
  KEEP(Protection.SIZE_ONLY, "syn_keep", "noprune", "syn_noprune"),
  DONT_TOUCH(Protection.DONT_TOUCH),
  PRESERVE(Protection.PRESERVED, "syn_preserve", "dont_merge", "nomerge"),
  ASYNC_REG(Set.of(NO_MERGE, NO_INVERT, NO_REENCODE, NO_RESTRUCTURE)),
  DONT_RETIME(Set.of(NO_RETIME)),
  SYN_ALLOW_RETIMING(Set.of(NO_RETIME), arguments -> !isOn(arguments)),
  KEEP_HIERARCHY(Set.of(NO_FLATTEN)),
  SYN_HIER(Set.of(NO_FLATTEN), valued("hard|firm|fixed")),
  EQUIVALENT_REGISTER_REMOVAL(Protection.PRESERVED, arguments -> !isOn(arguments)),
  FSM_SAFE_STATE(Set.of(NO_REENCODE), "safe_implementation", "safe_recovery_state"),
  FSM_ENCODING(
      Set.of(NO_REENCODE), valued("none|user|user_encoding|original|safe"), "syn_encoding"),
  FSM_EXTRACT(Set.of(NO_REENCODE), arguments -> !isOn(arguments), "syn_state_machine"),
  MAX_FANOUT(Form.ONE_ARGUMENT, "syn_maxfan", "maxfan"),
  SYN_RADHARDLEVEL(Form.ONE_ARGUMENT),
  BLACK_BOX(Form.SWITCH, "blackbox", "syn_black_box"),
  TEMPLATE(Form.SWITCH),
  FULL_CASE(Form.SWITCH),
  PARALLEL_CASE(Form.SWITCH),
  CASE(Form.LIST),
  ARCHITECTURE(Form.ONE_ARGUMENT),
  MAP_TO_MODULE(Form.ONE_ARGUMENT),
  RETURN_PORT_NAME(Form.ONE_ARGUMENT),
  BUILTIN_TYPE_CONVERSION(Form.SWITCH),
  BUILTIN_ZERO_EXTEND(Form.SWITCH),
  BUILTIN_SIGN_EXTEND(Form.SWITCH),
  ENUM(Form.ONE_ARGUMENT),
  STATE_VECTOR(Form.LIST),
  SET_RESET(Form.LIST),
  SYNC_SET_RESET(Form.LIST),
  SYNC_SET_RESET_LOCAL(Form.LIST),
  SYNC_SET_RESET_LOCAL_ALL(Form.LIST),
  ASYNC_SET_RESET(Form.LIST),
  ASYNC_SET_RESET_LOCAL(Form.LIST),
  ASYNC_SET_RESET_LOCAL_ALL(Form.LIST);

  /** What follows the name in a comment, and so where the next directive may start. */
  enum Form {
    /** At most a value. */
    SWITCH,
    ONE_ARGUMENT,
    /** The rest of the comment. */
    LIST
  }

  private static final Map<String, DirectiveKind> BY_SPELLING =
      Arrays.stream(values())
          .flatMap(kind -> kind.spellings().map(spelling -> Map.entry(spelling, kind)))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  @SuppressWarnings("ImmutableEnumChecker")
  private final Meaning meaning;

  private record Meaning(
      Form form,
      Set<Protection> protections,
      Predicate<List<String>> applies,
      List<String> synonyms) {}

  DirectiveKind(Form form, String... synonyms) {
    meaning = new Meaning(form, Set.of(), arguments -> false, List.of(synonyms));
  }

  DirectiveKind(Set<Protection> protections, String... synonyms) {
    this(protections, DirectiveKind::isOn, synonyms);
  }

  DirectiveKind(Set<Protection> protections, Predicate<List<String>> applies, String... synonyms) {
    meaning = new Meaning(Form.SWITCH, protections, applies, List.of(synonyms));
  }

  private static Predicate<List<String>> valued(String values) {
    return arguments -> arguments.stream().anyMatch(word -> word.matches("(?i)" + values));
  }

  /** The directive with this spelling, in any letter case. */
  public static Optional<DirectiveKind> find(String word) {
    return Optional.ofNullable(BY_SPELLING.get(word.toLowerCase(Locale.ROOT)));
  }

  /** Whether a switch with these arguments is not set to zero or false. */
  public static boolean isOn(List<String> arguments) {
    return arguments.isEmpty() || !arguments.get(0).matches("(?i)false|no|off|(\\d*'[bdh])?0+");
  }

  /** The name by which the front ends know it. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Stream<String> spellings() {
    return Stream.concat(Stream.of(keyword()), meaning.synonyms.stream());
  }

  Form form() {
    return meaning.form;
  }

  /** Whether it is on by its name alone, and a value can only turn it off. */
  public boolean isSwitch() {
    return meaning.form == Form.SWITCH && (!mayProtect() || meaning.applies.test(List.of()));
  }

  /** Whether some value of the directive protects the object that it stands with. */
  public boolean mayProtect() {
    return !meaning.protections.isEmpty();
  }

  public Set<Protection> protections(List<String> arguments) {
    return meaning.applies.test(arguments) ? meaning.protections : Set.of();
  }

  /** A warning's text, if the directive asks for something that synthesis does not do. */
  public Optional<String> refusal(List<String> arguments) {
    if (this == MAX_FANOUT) {
      return Optional.of("'max_fanout' has no effect in the source; use set_max_fanout");
    } else if (this == SYN_RADHARDLEVEL) {
      return Optional.of(
          "'syn_radhardlevel' adds no redundancy here; write the copies, and mark them with 'preserve'");
    }
    return this == FSM_ENCODING
            && protections(arguments).isEmpty()
            && !valued("auto|default").test(arguments)
        ? Optional.of(
            "the encoding '"
                + String.join(" ", arguments)
                + "' has no effect here; ask for it with the directive state_vector")
        : Optional.empty();
  }
}
