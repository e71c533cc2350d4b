package synth.ir.annotation.source;

import java.util.List;
import java.util.Map;
import synth.ir.Annotation;

/**
 * A VHDL entity as its source declares it, so that a netlist can stand in for it.
 *
 * @param declaration the text of the entity with its context clause, after that of any packages
 *     that share its file
 * @param names every name that the entity declares: its generics and its ports
 * @param ports the scalars of each port, by the port's name in the netlist, lowest bits first
 */
public record VhdlEntity(
    String name,
    String architecture,
    String declaration,
    List<String> names,
    Map<String, List<Scalar>> ports)
    implements Annotation {
  /** How a scalar's bits stand for it. */
  public enum Kind {
    LOGIC,
    BIT,
    /** A position in binary, or one of some codes. */
    ENUMERATION,
    INTEGER,
    /** A real or a physical value, which a netlist cannot convert. */
    OTHER
  }

  /**
   * One scalar within a port.
   *
   * @param name how VHDL names it, such as {@code request.lanes(2)}
   * @param type the expanded name of its type
   * @param low the least number or position that it may have; if negative, its bits have a sign
   * @param codes the digits of each literal, if the type has an encoding
   */
  public record Scalar(
      String name, Kind kind, int width, String type, long low, long high, List<String> codes) {}
}
