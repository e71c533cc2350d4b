package synth.ir.annotation.hint;

import synth.ir.Annotation;

/**
 * What the checker needs to prove one round of retiming. A module has one for each, in order.
 *
 * @param design in the IR's text form: the module and perhaps those below it, as they were when
 *     registers were moved. Each that was retimed is a shell with a {@link RetimedLogic}
 */
public record BeforeRetiming(String design) implements Annotation {}
