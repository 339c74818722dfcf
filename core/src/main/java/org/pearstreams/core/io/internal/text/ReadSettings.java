package org.pearstreams.core.io.internal.text;

import java.nio.charset.Charset;
import java.time.Duration;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.io.DateOrder;
import org.pearstreams.core.io.EpochUnit;
import org.pearstreams.core.io.Limits;
import org.pearstreams.core.io.ReadOptions;
import org.pearstreams.core.io.internal.field.ColumnsFlag;

/** The values of {@link ReadOptions}, which describes them, fixed for one read. */
public record ReadSettings(
        ColumnsFlag columns,
        @Nullable Boolean header,
        @Nullable Character delimiter,
        @Nullable String comments,
        @Nullable Charset encoding,
        DateOrder dateOrder,
        EpochUnit unit,
        ZoneId zone,
        boolean round,
        boolean skipBadRows,
        boolean rawIds,
        @Nullable Duration window,
        @Nullable String graph,
        boolean largestComponent,
        Limits limits,
        Consumer<String> notes,
        ReadOptions.Progress progress) {}
