package synth.tcl.commands.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.base.InputFiles;
import synth.base.SourceFile;
import synth.tcl.Arguments;
import synth.tcl.Ensemble;
import synth.tcl.Host;
import synth.tcl.Interpreter;
import synth.tcl.ListSyntax;
import synth.tcl.SearchPath;
import synth.tcl.Switches;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/** Commands that work on files and folders. */
public final class FileCommands {
  @FunctionalInterface
  private interface Action {
    void apply(Path path) throws IOException;
  }

  private final Interpreter tcl;
  private final Host host;

  public FileCommands(Interpreter tcl, Host host) {
    this.tcl = tcl;
    this.host = host;
  }

  public void install() {
    tcl.define("source", "?-option ...? fileName", this::source);
    tcl.define("pwd", "", args -> normalized("."));
    tcl.define("cd", "?dirName?", this::changeDirectory);
    tcl.define("pid", "", args -> TclValue.of(ProcessHandle.current().pid()));
    tcl.define("glob", "?-option ...? pattern ?pattern ...?", args -> Glob.run(host, args));
    tcl.define("auto_execok", "name", this::findProgram);
    Ensemble.define(tcl, "file", this::define);
  }

  private TclValue findProgram(Arguments args) {
    String folders = tcl.variables().getOr("::env(PATH)", TclValue.empty()).toString();
    return TclValue.strings(
        Stream.of(folders.split(File.pathSeparator))
            .map(folder -> resolve(host, folder).resolve(args.text(0)))
            .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
            .limit(1)
            .map(Path::toString)
            .toList());
  }

  static Path resolve(Host host, String name) {
    try {
      return host.resolve(name);
    } catch (InputException e) {
      throw new TclException(e.diagnostic().text());
    }
  }

  static TclException failure(String action, String name, IOException cause) {
    boolean missing = cause instanceof NoSuchFileException;
    String reason = missing ? "no such file or directory" : InputFiles.reason(cause);
    String code =
        missing
            ? "ENOENT"
            : cause instanceof AccessDeniedException
                ? "EACCES"
                : cause instanceof FileAlreadyExistsException ? "EEXIST" : "EIO";
    return new TclException(action + " \"" + name + "\": " + reason)
        .withErrorCode(ListSyntax.format(List.of("POSIX", code, reason)));
  }

  private void define(Ensemble file) {
    FileNames.define(file);
    file.add("normalize", "name", args -> normalized(args.text(0)));
    file.add("exists", "name", args -> test(args, Files::exists));
    file.add("isfile", "name", args -> test(args, Files::isRegularFile));
    file.add("isdirectory", "name", args -> test(args, Files::isDirectory));
    file.add("readable", "name", args -> test(args, Files::isReadable));
    file.add("writable", "name", args -> test(args, Files::isWritable));
    file.add("executable", "name", args -> test(args, Files::isExecutable));
    file.add("type", "name", this::type);
    file.add("readlink", "name", this::readLink);
    file.add("link", "?-symbolic? linkName target", this::link);
    file.add("size", "name", args -> measure(args, true));
    file.add("mtime", "name", args -> measure(args, false));
    file.add(
        "mkdir",
        "?dir ...?",
        args -> each(args.words(), "can't create directory", Files::createDirectories));
    file.add("delete", "?-force? ?--? ?pathname ...?", this::delete);
    file.add("copy", "?-force? ?--? source ?source ...? target", args -> transfer(args, false));
    file.add("rename", "?-force? ?--? source ?source ...? target", args -> transfer(args, true));
  }

  private TclValue source(Arguments args) {
    Switches switches = new Switches(args, 1, "-echo", "-encoding=", "-verbose");
    if (switches.rest().size() != 1) {
      throw args.misuse();
    }
    String name = args.last().toString();
    Path plain = resolve(host, name);
    try {
      Path path = Files.exists(plain) ? plain : new SearchPath(tcl, host).find(name);
      SourceFile file =
          new SourceFile(path.toString(), InputFiles.decode(Files.readAllBytes(path)));
      host.out().append(switches.has("-echo") ? file.text() : "").flush();
      return tcl.evaluate(file);
    } catch (IOException e) {
      throw failure("couldn't read file", name, e);
    }
  }

  private TclValue changeDirectory(Arguments args) {
    String name = args.textOr(0, "~/");
    Path folder = resolve(host, name);
    if (!Files.isDirectory(folder)) {
      throw failure("couldn't change working directory to", name, new NoSuchFileException(name));
    }
    host.changeDirectory(folder);
    return TclValue.empty();
  }

  private TclValue normalized(String name) {
    Path given = resolve(host, name).toAbsolutePath();
    Path path = Objects.requireNonNull(given.getRoot());
    for (Path part : given) {
      path = withoutLink(path).resolve(part).normalize();
    }
    return TclValue.of(path.toString().replace(path.getFileSystem().getSeparator(), "/"));
  }

  /** Two dots after a linked folder lead to the parent of its target. */
  private static Path withoutLink(Path folder) {
    try {
      return Files.isSymbolicLink(folder) ? folder.toRealPath() : folder;
    } catch (IOException dangling) {
      return folder;
    }
  }

  private TclValue test(Arguments args, Predicate<Path> question) {
    return TclValue.of(!args.text(0).isEmpty() && question.test(resolve(host, args.text(0))));
  }

  private TclValue type(Arguments args) {
    Path path = resolve(host, args.text(0));
    if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      throw failure("could not read", args.text(0), new NoSuchFileException(args.text(0)));
    }
    return TclValue.of(
        Files.isSymbolicLink(path) ? "link" : Files.isDirectory(path) ? "directory" : "file");
  }

  private TclValue readLink(Arguments args) {
    try {
      return TclValue.of(Files.readSymbolicLink(resolve(host, args.text(0))).toString());
    } catch (IOException e) {
      throw failure("could not read link", args.text(0), e);
    }
  }

  private TclValue link(Arguments all) {
    Arguments args = new Switches(all, 2, "-symbolic").rest();
    each(
        List.of(args.get(0)),
        "could not create new link",
        link -> Files.createSymbolicLink(link, Path.of(args.text(1))));
    return args.get(1);
  }

  private TclValue measure(Arguments args, boolean size) {
    Path path = resolve(host, args.text(0));
    try {
      return TclValue.of(
          size ? Files.size(path) : Files.getLastModifiedTime(path).toInstant().getEpochSecond());
    } catch (IOException e) {
      throw failure("could not read", args.text(0), e);
    }
  }

  /** An empty name is skipped, since it would resolve to the working folder. */
  private TclValue each(List<TclValue> names, String complaint, Action action) {
    for (TclValue name : names) {
      try {
        if (!name.toString().isEmpty()) {
          action.apply(resolve(host, name.toString()));
        }
      } catch (IOException e) {
        throw failure(complaint, name.toString(), e);
      }
    }
    return TclValue.empty();
  }

  private TclValue delete(Arguments args) {
    Switches switches = new Switches(args, 0, "-force");
    Action action = switches.has("-force") ? FileCommands::deleteTree : Files::deleteIfExists;
    return each(switches.rest().words(), "error deleting", action);
  }

  private static void deleteTree(Path root) throws IOException {
    if (Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> tree = Files.walk(root)) {
        for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private static void copyTree(Path root, Path goal) throws IOException {
    try (Stream<Path> tree = Files.walk(root)) {
      for (Path path : tree.toList()) {
        Files.copy(path, goal.resolve(root.relativize(path)), LinkOption.NOFOLLOW_LINKS);
      }
    }
  }

  private TclValue transfer(Arguments all, boolean move) {
    Switches switches = new Switches(all, 2, "-force");
    List<TclValue> words = switches.rest().words();
    Path target = resolve(host, all.last().toString());
    CopyOption[] options =
        switches.has("-force")
            ? new CopyOption[] {StandardCopyOption.REPLACE_EXISTING}
            : new CopyOption[0];
    return each(
        words.subList(0, words.size() - 1),
        move ? "error renaming" : "error copying",
        source -> {
          Path goal =
              Files.isDirectory(target)
                  ? target.resolve(String.valueOf(source.getFileName()))
                  : target;
          if (move) {
            Files.move(source, goal, options);
          } else if (Files.isDirectory(source)) {
            copyTree(source, goal);
          } else {
            Files.copy(source, goal, options);
          }
        });
  }
}
