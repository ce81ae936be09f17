package org.inflow.device.transport;

import java.util.List;
import org.inflow.api.result.Column;
import org.inflow.api.result.Field;
import org.inflow.api.result.Table;

/**
 * What a model reports at one bias, beside the tables that all models share.
 *
 * @param ivColumns one row, to follow the common columns of {@code iv}
 */
public record Outputs(List<Column> ivColumns, List<Table> tables, List<Field> fields, List<String> warnings) {}
