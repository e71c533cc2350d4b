package synth.frontend.verilog.syntax;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/** A declaration or a concurrent statement. One that lists several names becomes several items. */
public sealed interface Item {
  Location location();

  /** An item that declares one name. */
  sealed interface Declaration extends Item {
    Declarator declarator();

    default String name() {
      return declarator().name();
    }

    @Override
    default Location location() {
      return declarator().location();
    }
  }

  /** The direction of a port or argument. */
  enum Direction {
    NONE,
    INPUT,
    OUTPUT,
    INOUT,
    REF
  }

  /** How long a variable keeps its value. */
  enum Lifetime {
    UNSTATED,
    STATIC,
    AUTOMATIC,

    /** Unstated, for a variable that is declared {@code const}. */
    CONSTANT
  }

  /**
   * A net, variable, port or argument.
   *
   * @param netType its keyword; {@code var} if it is said to be a variable; else empty
   */
  record Data(
      Declarator declarator,
      Direction direction,
      String netType,
      Lifetime lifetime,
      DataType type,
      List<Directive> directives)
      implements Declaration {
    public static final String VARIABLE = "var";

    /** A variable with nothing special about it. */
    public static Data variable(Declarator declarator, DataType type, Lifetime lifetime) {
      return new Data(declarator, Direction.NONE, VARIABLE, lifetime, type, List.of());
    }

    /** This port together with the second declaration that Verilog allows for its name. */
    public Data completedBy(Data other) {
      DataType merged = other.type;
      if (type instanceof DataType.Builtin port && merged instanceof DataType.Builtin second) {
        boolean takesRange =
            second.dimensions().isEmpty() && second.keyword().matches("|reg|logic|bit");
        merged =
            new DataType.Builtin(
                second.location(),
                second.keyword().isEmpty() ? port.keyword() : second.keyword(),
                port.signing() == DataType.Signing.SIGNED ? port.signing() : second.signing(),
                takesRange ? port.dimensions() : second.dimensions());
      }
      List<Directive> all = Stream.concat(directives.stream(), other.directives.stream()).toList();
      return new Data(other.declarator, direction, other.netType, lifetime, merged, all);
    }
  }

  /** A port that takes an interface; of any kind if {@code interfaceName} is empty. */
  record InterfacePort(Declarator declarator, String interfaceName, String modport)
      implements Declaration {}

  /** A value parameter or a type parameter. */
  record Parameter(
      Declarator declarator,
      boolean local,
      boolean isType,
      DataType type,
      List<Directive> directives)
      implements Declaration {}

  /** A name for a type. */
  record Typedef(Declarator declarator, DataType type, List<Directive> directives)
      implements Declaration {
    public Typedef(Declarator declarator, DataType type) {
      this(declarator, type, List.of());
    }
  }

  /** The variable of generate loops. */
  record Genvar(Declarator declarator) implements Declaration {}

  /** A function, or a task if it has no result type. Its arguments are in order. */
  record Subroutine(
      Declarator declarator,
      boolean automatic,
      @Nullable DataType result,
      List<Data> arguments,
      Stmt.Block body,
      List<Directive> directives)
      implements Declaration {
    public Subroutine asAutomatic() {
      return new Subroutine(declarator, true, result, arguments, body, directives);
    }
  }

  /** A named expression with arguments. Its body is the declarator's value. */
  record Let(Declarator declarator, List<Data> arguments) implements Declaration {}

  /** An instance, or an array of them, of a module, interface or user-defined primitive. */
  record Instance(
      Declarator declarator,
      Location moduleLocation,
      String module,
      List<Argument> parameters,
      List<Argument> connections,
      List<Directive> directives)
      implements Declaration {
    public Instance withModule(String other, List<Argument> values) {
      return new Instance(declarator, moduleLocation, other, values, connections, directives);
    }
  }

  /** A view of an interface. */
  record Modport(Declarator declarator, List<Entry> entries) implements Declaration {
    /** A name in the view, and what it stands for in the interface. */
    public record Entry(String name, Direction direction, @Nullable Expr value) {}
  }

  /** An instance, or an array of them, of the built-in primitive {@code kind}. */
  record Gate(
      Declarator declarator,
      String kind,
      DriveStrength strength,
      List<Expr> terminals,
      List<Directive> directives)
      implements Item {
    @Override
    public Location location() {
      return declarator.location();
    }
  }

  /** An import or export of one name or, if {@code name} is a star, of all. */
  record Import(Location location, boolean exported, String from, String name, int order)
      implements Item {}

  /** A class that holds only parameters, types and static functions. */
  record ClassDeclaration(Declarator declarator, List<Item> items) implements Declaration {}

  /**
   * Puts an instance into every instance of {@code target}, or only into those with these paths.
   */
  record Bind(Location location, String target, List<String> paths, Instance instance)
      implements Item {}

  /** A continuous assignment. */
  record Assign(Location location, Expr target, Expr value, DriveStrength strength)
      implements Item {}

  /** Two names for the same wires. */
  record Alias(Location location, Expr left, Expr right) implements Item {}

  /** A parameter override by hierarchical name. */
  record Defparam(Location location, Expr target, Expr value) implements Item {}

  /** A procedural block. */
  record Procedure(Location location, Kind kind, Stmt body) implements Item {
    /** Whether it is an assertion whose actions change nothing. */
    public boolean onlyReports() {
      return body instanceof Stmt.Assertion assertion && assertion.onlyReports();
    }

    /** The keyword that starts it. */
    public enum Kind {
      ALWAYS,
      ALWAYS_COMB,
      ALWAYS_FF,
      ALWAYS_LATCH,
      INITIAL
    }
  }

  /** A system task that runs during elaboration. */
  record Message(Location location, Expr.SystemCall call) implements Item {}

  /**
   * A generate block. It is {@code bare} if it is a single item without begin and end. Its
   * directives about resets and states count only if it is taken.
   */
  record Block(
      Location location, String label, boolean bare, List<Item> items, List<Directive> directives)
      implements Item {}

  /** A conditional generate. */
  record If(Location location, Expr condition, Block then, @Nullable Block otherwise)
      implements Item {}

  /** A case generate. */
  record Case(Location location, Expr selector, List<Arm> arms, @Nullable Block otherwise)
      implements Item {
    /** One branch. */
    public record Arm(List<Expr> labels, Block body) {}
  }

  /** A loop generate; {@code next} is the variable's value for the following turn. */
  record Loop(Location location, String variable, Expr first, Expr condition, Expr next, Block body)
      implements Item {}

  /**
   * Something without a hardware meaning. Outside a module, it is refused only where its name is
   * used.
   */
  record Refused(Location location, String keyword, String name) implements Item {}

  /** The generate blocks directly inside this item. */
  default List<Block> blocks() {
    if (this instanceof Block block) {
      return List.of(block);
    } else if (this instanceof If branch) {
      return Stream.concat(Stream.of(branch.then()), Stream.ofNullable(branch.otherwise()))
          .toList();
    } else if (this instanceof Case select) {
      return Stream.concat(
              select.arms().stream().map(Case.Arm::body), Stream.ofNullable(select.otherwise()))
          .toList();
    }
    return this instanceof Loop loop ? List.of(loop.body()) : List.of();
  }
}
