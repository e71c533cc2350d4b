package synth.cli.launch;

import java.io.File;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import synth.base.Spelling;
import synth.cli.files.InputGuard;
import synth.cli.read.FileLists;
import synth.cli.settings.Setting;
import synth.cli.settings.Subcommand;
import synth.cli.settings.ValueForm;
import synth.cli.syntax.UsageException;
import synth.tcl.Host;
import synth.tcl.table.Options;
import synth.tcl.table.Syntax;

/**
 * Gives the {@linkplain Setting table of options} to picocli, which parses the command line and
 * writes the help and the completion. Annotations would cost each run the time of reflection.
 */
final class CommandLines {
  private static final int HELP_WIDTH = 110;
  private static final int FLAG_COLUMN_WIDTH = 30;
  private static final String FOOTER =
      "%nOptions also work with two dashes. Exit status: 0 done, 1 fault in the input, 2 wrong usage,"
          + " 3 not equivalent, 4 proof undecided, 70 a fault of synth.";

  private CommandLines() {}

  static Invocation parse(List<String> words, Host host, InputGuard guard) {
    Subcommand subcommand = subcommand(words.get(0));
    List<String> rest = words.subList(subcommand == Subcommand.SYNTHESIS ? 0 : 1, words.size());
    List<String> plain = new FileLists(subcommand, host, guard).expand(rest);
    plain.forEach(Syntax::refusePasted);
    CommandSpec spec = spec(subcommand);
    ParseResult result;
    try {
      result = new CommandLine(spec).parseArgs(plain.toArray(String[]::new));
    } catch (ParameterException e) {
      throw new UsageException(describe(e, spec));
    }
    return invocation(subcommand, result, host);
  }

  static String help(Subcommand subcommand) {
    CommandLine main = withSubcommands();
    CommandLine line = main.getSubcommands().getOrDefault(Options.spell(subcommand), main);
    return line.setSeparator(" ").getUsageMessage(Ansi.OFF);
  }

  static String completionScript() {
    return AutoComplete.bash("synth", withSubcommands());
  }

  private static Subcommand subcommand(String first) {
    for (Subcommand each : Subcommand.values()) {
      if (Options.spell(each).equals(first) && each != Subcommand.SYNTHESIS) {
        return each;
      }
    }
    return Subcommand.SYNTHESIS;
  }

  private static Invocation invocation(Subcommand subcommand, ParseResult result, Host host) {
    Map<Setting, List<String>> values = new EnumMap<>(Setting.class);
    List<Invocation.Source> sources = new ArrayList<>();
    String library = "work";
    for (CommandLine.Model.ArgSpec match : result.matchedArgs()) {
      if (match.isPositional()) {
        sources.add(
            new Invocation.Source(host.resolve(match.stringValues().get(sources.size())), library));
      } else if (match.userObject() instanceof Setting option) {
        List<String> earlier = values.computeIfAbsent(option, unused -> new ArrayList<>());
        String value =
            option.form().kind() == ValueForm.Kind.SWITCH
                ? "true"
                : match.stringValues().get(earlier.size());
        earlier.add(option.form().check(option.flagName(), value));
        library = option == Setting.WORK ? value : library;
      }
    }
    Optional<String> answer =
        result.isUsageHelpRequested()
            ? Optional.of(help(subcommand))
            : result.isVersionHelpRequested() ? Optional.of(version()) : Optional.empty();
    return new Invocation(subcommand, values, sources, answer, host);
  }

  private static String version() {
    String version = CommandLines.class.getPackage().getImplementationVersion();
    return "synth " + (version == null ? "(unpackaged)" : version) + "\n";
  }

  private static String describe(ParameterException fault, CommandSpec spec) {
    if (fault instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      return word.startsWith("-")
          ? "unknown option '" + word + "'" + Spelling.suggestion(word, spec.optionsMap().keySet())
          : "unexpected '" + word + "'";
    } else if (fault instanceof MissingParameterException missing
        && missing.getMissing().get(0) instanceof OptionSpec option) {
      return "option " + option.longestName() + " needs a value: " + option.paramLabel();
    }
    return String.valueOf(fault.getMessage());
  }

  private static CommandLine withSubcommands() {
    CommandSpec main = spec(Subcommand.SYNTHESIS);
    main.usageMessage()
        .customSynopsis(
            "synth [OPTIONS] FILES...",
            "       synth SCRIPT.tcl [ARGUMENTS...]",
            "       synth COMMAND [OPTIONS] [FILES...]")
        .footer(FOOTER);
    for (Subcommand each : Subcommand.values()) {
      if (each != Subcommand.SYNTHESIS) {
        main.addSubcommand(Options.spell(each), spec(each));
      }
    }
    return new CommandLine(main);
  }

  private static CommandSpec spec(Subcommand subcommand) {
    CommandSpec spec = CommandSpec.create();
    spec.name(subcommand == Subcommand.SYNTHESIS ? "synth" : Options.spell(subcommand));
    spec.parser()
        .posixClusteredShortOptionsAllowed(false)
        .overwrittenOptionsAllowed(true)
        .expandAtFiles(false);
    spec.interpolateVariables(false)
        .usageMessage()
        .description(subcommand.summary())
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(HELP_WIDTH)
        .longOptionsMaxWidth(FLAG_COLUMN_WIDTH);
    Setting.flagsOf(subcommand).forEach(option -> spec.addOption(option(option)));
    spec.addOption(
        OptionSpec.builder("-h", "-help").usageHelp(true).description("Show this help").build());
    if (subcommand == Subcommand.SYNTHESIS) {
      spec.addOption(
          OptionSpec.builder("-version").versionHelp(true).description("Show the version").build());
    }
    if (subcommand.readsSources()) {
      spec.addPositional(
          PositionalParamSpec.builder()
              .paramLabel("FILES")
              .description("Sources, in any mix of languages")
              .index("0..*")
              .arity("0..1")
              .type(List.class)
              .auxiliaryTypes(File.class)
              .converters(word -> word)
              .build());
    }
    return spec;
  }

  private static OptionSpec option(Setting option) {
    ValueForm form = option.form();
    OptionSpec.Builder builder =
        OptionSpec.builder(option.flagName()).userObject(option).description(description(option));
    if (form.kind() == ValueForm.Kind.SWITCH) {
      return builder.build();
    } else if (form.kind() == ValueForm.Kind.CHOICE) {
      builder.completionCandidates(form.choices());
    }
    // The type only tells completion to offer files; a value stays as it was typed.
    return builder
        .paramLabel(form.label())
        .type(form.isFile() ? File.class : String.class)
        .converters(word -> word)
        .build();
  }

  private static String description(Setting option) {
    ValueForm form = option.form();
    boolean hasDefault = form.kind() != ValueForm.Kind.SWITCH && !form.initial().isEmpty();
    return option.help()
        + (form.repeatable() ? "; repeatable" : "")
        + (hasDefault ? " (default: " + form.initial() + ")" : "");
  }
}
