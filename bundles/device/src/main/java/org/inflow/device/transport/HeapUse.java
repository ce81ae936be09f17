package org.inflow.device.transport;

/**
 * What a model keeps in the heap, beyond the core's own share.
 *
 * @param workingBytes while it solves, on all threads together
 * @param rowsPerBias the rows of its own tables, with a field counted as a row for every six values
 */
public record HeapUse(double workingBytes, double rowsPerBias) {}
