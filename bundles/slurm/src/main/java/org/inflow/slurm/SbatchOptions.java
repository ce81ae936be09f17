package org.inflow.slurm;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inflow.api.InputException;

/**
 * The options that the user hands to {@code sbatch}, and what Inflow must know of them.
 *
 * @param environment from which {@code sbatch} takes defaults
 */
record SbatchOptions(List<String> words, Map<String, String> environment) {
    SbatchOptions {
        for (String word : words) {
            if (!word.startsWith("-") || word.matches("(-a|--array|--wrap).*")) {
                throw new InputException("--sbatch: expected one sbatch option other than --array, such as --qos=long,"
                        + " not '" + word + "'" + (word.contains("%") ? "; --throttle N limits an array" : ""));
            }
        }
    }

    /** Names with commas between them; empty for the local cluster. */
    String clusters() {
        return value("-M|--clusters?=", "SBATCH_CLUSTERS").orElse("");
    }

    /** How the job's name starts. To squeue a comma would separate two names. */
    String namePrefix() {
        return value("-J|--job-name=", "SBATCH_JOB_NAME").orElse("inflow").replace(',', '_');
    }

    /** As in sbatch, the last option wins, and any option wins over the variable. */
    private Optional<String> value(String spellings, String variable) {
        Pattern option = Pattern.compile("(?:" + spellings + ")\\s*(.+)");
        return words.stream()
                .map(option::matcher)
                .filter(Matcher::matches)
                .map(found -> found.group(1))
                .reduce((earlier, later) -> later)
                .or(() -> Optional.ofNullable(environment.get(variable)).filter(value -> !value.isEmpty()));
    }
}
