package synth.ir.annotation;

import java.util.List;
import synth.ir.Annotation;
import synth.ir.annotation.hint.StateEncoding;

/**
 * The codes that a state machine is to get, since an earlier netlist has them.
 *
 * @param states the source's code and the required one, for the states that the earlier netlist has
 */
public record RequiredCodes(String machine, List<StateEncoding.Codes> states)
    implements Annotation {}
