package synth.techmap.storage;

import java.util.Map;
import synth.ir.Annotation;

/**
 * The storage instances that may hold the complement of their bit. It lasts only while mapping.
 *
 * @param bitNames the RTL name of each one's bit, by the name of the instance
 */
public record InvertibleBits(Map<String, String> bitNames) implements Annotation {}
