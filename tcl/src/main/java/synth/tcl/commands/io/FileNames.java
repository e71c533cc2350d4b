package synth.tcl.commands.io;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import synth.tcl.Ensemble;
import synth.tcl.TclValue;

/** The subcommands of {@code file} that only take names apart and join them. */
final class FileNames {
  private FileNames() {}

  static void define(Ensemble file) {
    file.add("split", "name", args -> TclValue.strings(split(args.text(0))));
    file.add(
        "join",
        "name ?name ...?",
        args -> TclValue.of(join(TclValue.list(args.words()).asStrings())));
    file.add(
        "nativename",
        "name",
        args -> TclValue.of(join(List.of(args.text(0))).replace("/", File.separator)));
    file.add("separator", "?name?", args -> TclValue.of(File.separator));
    file.add("tail", "name", args -> TclValue.of(tail(args.text(0))));
    file.add("dirname", "name", args -> TclValue.of(folder(args.text(0))));
    file.add(
        "extension", "name", args -> TclValue.of(args.text(0).substring(rootEnd(args.text(0)))));
    file.add(
        "rootname", "name", args -> TclValue.of(args.text(0).substring(0, rootEnd(args.text(0)))));
    file.add(
        "pathtype",
        "name",
        args -> TclValue.of(args.text(0).startsWith("/") ? "absolute" : "relative"));
  }

  static List<String> split(String name) {
    List<String> parts = new ArrayList<>(List.of(name.split("/")));
    parts.removeIf(String::isEmpty);
    if (name.startsWith("/")) {
      parts.add(0, "/");
    }
    return parts;
  }

  static String join(List<String> names) {
    String joined = "";
    for (String name : names) {
      for (String part : split(name)) {
        joined =
            part.equals("/") || joined.isEmpty()
                ? part
                : joined + (joined.equals("/") ? "" : "/") + part;
      }
    }
    return joined;
  }

  private static String tail(String name) {
    List<String> parts = split(name);
    return parts.isEmpty() ? "" : parts.get(parts.size() - 1).replace("/", "");
  }

  private static String folder(String name) {
    List<String> parts = split(name);
    if (parts.size() <= 1) {
      return name.startsWith("/") ? "/" : ".";
    }
    return join(parts.subList(0, parts.size() - 1));
  }

  private static int rootEnd(String name) {
    int dot = name.lastIndexOf('.');
    return dot > name.lastIndexOf('/') ? dot : name.length();
  }
}
