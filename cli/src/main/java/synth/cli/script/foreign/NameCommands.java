package synth.cli.script.foreign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.base.Spelling;
import synth.cli.syntax.UsageException;
import synth.flow.design.Build;
import synth.flow.design.names.NamingRule;
import synth.flow.design.names.NamingRule.Language;
import synth.flow.design.names.NamingRule.Substitution;
import synth.flow.design.names.Renaming;
import synth.ir.Port;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.Options;

/** {@code define_name_rules} and {@code change_names}. */
final class NameCommands {
  private static final String RULE_OPTIONS =
      """
        -allowed CHARACTERS  Only these, with ranges such as a-z; spaces only separate
        -restricted CHARACTERS  None of these
        -first_restricted CHARACTERS  None of these at the start
        -last_restricted CHARACTERS  None of these at the end
        -replacement_char|-replace_str TEXT  What stands for the others, in place of _
        -remove_chars  Nothing does
        -max_length N  The longest name
        -case_insensitive  Names that differ only in case are the same
        -reserved_words WORDS  None of these names
        -map PAIRS  Rewrites, as {{"EXPRESSION", "REPLACEMENT"} ...}
        -special verilog|vhdl  No name that this language has to escape
        -type cell|net|port  The rule holds only for these
      """;

  /** The rules that need no definition, as the options that would define them. */
  private static final Map<String, String> BUILT_IN =
      Map.of(
          "verilog", "-special verilog -allowed {a-z A-Z 0-9 _} -first_restricted {0-9}",
          "vhdl",
              "-special vhdl -allowed {a-z A-Z 0-9 _} -first_restricted {0-9 _} -last_restricted _ -case_insensitive");

  private static final String RANGE = "[a-z]-[a-z]|[A-Z]-[A-Z]|[0-9]-[0-9]|\\S";

  private final ForeignShell shell;

  /** The calls that define each set of rules, a later option in place of an earlier. */
  private final Map<String, List<Options>> definitions = new HashMap<>();

  NameCommands(ForeignShell shell) {
    this.shell = shell;
  }

  void install() {
    shell.define(
        "define_name_rules NAME\nAdds to a set of rules for change_names. verilog and vhdl are built in.\n"
            + RULE_OPTIONS
            + """
              -reset  Forget what was defined before
              -flatten_multi_dimension_busses|-remove_internal_net_bus|-remove_irregular_net_bus  Inner nets are always single bits
              -check_bus_indexing|-check_internal_net_name|-collapse_name_space  Names are always distinct
            """,
        this::define);
    shell.define(
        """
        change_names [DESIGN]
        Renames the instances and nets of the gates, now and after each later optimisation. Ports keep their names.
          -rules NAME  The rules. The default is verilog
          -verilog  The same as -rules verilog
          -hierarchy  In kept modules too
        """,
        this::change);
  }

  private void define(Call call) {
    String name = call.operand(0).toString();
    List<Options> calls = new ArrayList<>(call.has("-reset") ? List.of() : definition(name));
    calls.add(call.options());
    Options.oneOf(
        "-type", call.options().text("-type").orElse("cell"), List.of("cell", "net", "port"));
    rule(calls, "cell");
    rule(calls, "net");
    definitions.put(name, calls);
  }

  private List<Options> definition(String name) {
    return definitions.getOrDefault(
        name,
        Stream.ofNullable(BUILT_IN.get(name))
            .map(
                options ->
                    shell
                        .table()
                        .find("define_name_rules")
                        .orElseThrow()
                        .syntax()
                        .read(TclValue.of(name + " " + options).asStrings()))
            .toList());
  }

  private void change(Call call) {
    shell.requireCurrent(call);
    String name = call.options().text("-rules").orElse("verilog");
    List<Options> calls = definition(name);
    if (calls.isEmpty()) {
      throw new UsageException(
          "no rules are named '" + name + "'" + Spelling.suggestion(name, definitions.keySet()));
    }
    Build build = shell.session().design();
    NamingRule ports = rule(calls, "port");
    build.elaborated().top().ports().stream()
        .map(Port::name)
        .filter(port -> !ports.accepts(port))
        .findFirst()
        .ifPresent(
            port ->
                shell.warnOfNoEffect(
                    "change_names on ports such as '" + port + "'", "they stay as declared"));
    build.changeNames(
        new Renaming(rule(calls, "cell"), rule(calls, "net"), call.has("-hierarchy")));
  }

  private static NamingRule rule(List<Options> all, String type) {
    List<Options> calls =
        all.stream().filter(each -> each.text("-type").orElse(type).equals(type)).toList();
    NamingRule rule =
        new NamingRule(
            calls.stream()
                .flatMap(each -> each.all("-map").stream())
                .flatMap(NameCommands::substitutions)
                .toList(),
            characters(calls, "-allowed").orElse(null),
            characters(calls, "-restricted").orElse(""),
            has(calls, "-remove_chars") ? "" : last(calls, "-replacement_char").orElse("_"),
            characters(calls, "-first_restricted").orElse(""),
            characters(calls, "-last_restricted").orElse(""),
            calls.stream()
                .flatMap(each -> each.all("-reserved_words").stream())
                .flatMap(list -> TclValue.of(list.replace(',', ' ')).asStrings().stream())
                .toList(),
            language(last(calls, "-special").orElse("")),
            last(calls, "-max_length")
                .map(text -> Options.count("-max_length", text))
                .orElse(Integer.MAX_VALUE),
            has(calls, "-case_insensitive"));
    if (!("0123456789n" + rule.replacement()).chars().allMatch(rule::allows)) {
      throw new UsageException("the rules must allow digits, the letter n and the replacement");
    } else if (rule.maxLength() < NamingRule.SHORTEST_LIMIT) {
      throw new UsageException("-max_length must be at least " + NamingRule.SHORTEST_LIMIT);
    }
    return rule;
  }

  private static Language language(String special) {
    return switch (special.toLowerCase(Locale.ROOT)) {
      case "" -> Language.NONE;
      case "vhdl", "sge_vhdl" -> Language.VHDL;
      default -> Language.VERILOG;
    };
  }

  /** Pairs come with or without commas, and the second of a pair is plain text. */
  private static Stream<Substitution> substitutions(String pairs) {
    return TclValue.of(pairs.replaceAll("(?<=[\"}])\\s*,", " ")).asList().stream()
        .map(TclValue::asStrings)
        .map(
            pair -> {
              if (pair.size() != 2) {
                throw new UsageException("-map takes pairs, as {{\"^n\", \"net\"}}");
              }
              return new Substitution(expression(pair.get(0)), pair.get(1));
            });
  }

  /** Tcl takes a level of backslashes away, so what is no expression is meant as it stands. */
  private static String expression(String given) {
    try {
      return Pattern.compile(given).pattern();
    } catch (PatternSyntaxException notExpression) {
      return Pattern.quote(given);
    }
  }

  /** Those that an option names, with its ranges spelled out. */
  private static Optional<String> characters(List<Options> calls, String option) {
    return last(calls, option)
        .map(
            set ->
                Pattern.compile(RANGE)
                    .matcher(set)
                    .results()
                    .map(MatchResult::group)
                    .flatMapToInt(
                        part ->
                            IntStream.rangeClosed(
                                part.charAt(0),
                                Math.max(part.charAt(0), part.charAt(part.length() - 1))))
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining()));
  }

  private static Optional<String> last(List<Options> calls, String option) {
    return calls.stream()
        .flatMap(each -> each.text(option).stream())
        .reduce((earlier, later) -> later);
  }

  private static boolean has(List<Options> calls, String option) {
    return last(calls, option).isPresent();
  }
}
