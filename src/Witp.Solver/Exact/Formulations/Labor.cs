namespace Witp.Solver.Exact;

/// <summary>The crews that handle the docks' work, and the cap on workload.</summary>
/// <param name="mip">The program to add to.</param>
/// <param name="scenario">The scenario.</param>
/// <param name="strengthens">Whether to round capacities down to whole units, drop useless crews and add totals to branch on.</param>
internal sealed class Labor(Mip mip, Scenario scenario, bool strengthens)
{
    private const double Tolerance = Evaluator.Tolerance;

    private readonly long[] arriving = Workforce.PutawayUnits(scenario, FlowTable.Empty);

    public void Add(Dock inbound, Dock outbound, bool countsLabor)
    {
        var (putaway, picking) = (inbound.Units(), outbound.Units());
        for (var period = 0; period < scenario.Periods; period++)
        {
            var hours = putaway[period].Select(term => term with { Factor = scenario.Workload(term.Factor, 0) })
                .Concat(picking[period].Select(term => term with { Factor = scenario.Workload(0, term.Factor) }));
            mip.AtMost(new Label("workload", period), hours, scenario.Settings.MaxWorkload - scenario.Workload(arriving[period], 0) ?? double.PositiveInfinity);
        }
        AddPutaway(inbound, countsLabor);
        Hire("picking", scenario.Picking, picking, new long[scenario.Periods], countsLabor);
    }

    public void AddPutaway(Dock inbound, bool countsLabor) => Hire("putaway", scenario.Putaway, inbound.Units(), arriving, countsLabor);

    private void Hire(string activity, CrewModel crew, ILookup<int, Term> work, long[] fixedWork, bool countsLabor)
    {
        if (!countsLabor || (strengthens && crew.PermanentCost == 0))
        {
            for (var period = 0; period < scenario.Periods; period++)
            {
                mip.AtMost(new Label("work_" + activity, period), work[period], Math.Floor(crew.MostCapacity + Tolerance) - fixedWork[period]);
            }
            return;
        }
        var ratio = scenario.Settings.TemporaryRatio;
        var permanent = mip.Add(new Label("permanent_" + activity), crew.PermanentCost, ColumnKind.Crew);
        var allowed = new Term(permanent, -ratio);
        if (strengthens && ratio > 0)
        {
            // A whole number, so that one branch rounds the ratio down in all periods at once.
            var most = mip.Add(new Label("most_temporary_" + activity), kind: ColumnKind.Crew);
            mip.AtMost(new Label("ratio_" + activity), [new(most, 1), allowed], Tolerance);
            allowed = new Term(most, -1);
        }
        List<Term> allTemporary = [];
        for (var period = 0; period < scenario.Periods; period++)
        {
            var temporary = mip.Add(new Label("temporary_" + activity, period), crew.TemporaryCost, ColumnKind.Choice, ratio > 0 ? double.PositiveInfinity : 0);
            allTemporary.Add(new Term(temporary, 1));
            mip.AtMost(new Label("ratio_" + activity, period), [new(temporary, 1), allowed], strengthens ? 0 : Tolerance);
            IEnumerable<Term> capacity = crew.MostWorkers is null
                ? [new(permanent, crew.UnitsPerWorker), new(temporary, crew.UnitsPerWorker * crew.TemporaryProductivity)]
                : BlockedCapacity(crew, permanent, temporary, period);
            mip.AtMost(new Label("work_" + activity, period), work[period].Concat(capacity.Select(term => term with { Factor = -term.Factor })), -fixedWork[period]);
        }
        if (strengthens && ratio > 0 && crew.TemporaryCost > 0)
        {
            mip.Sum(new Label("all_temporary_" + activity), allTemporary, ColumnKind.Choice);
        }
    }

    // One indicator for each number of pickers. Temporary ones are counted by that number too, since it sets what their slowness loses.
    private List<Term> BlockedCapacity(CrewModel crew, int permanent, int temporary, int period)
    {
        var ratio = scenario.Settings.TemporaryRatio;
        var counts = Enumerable.Range(0, crew.MostWorkers!.Value + 1);
        var most = strengthens ? counts.MaxBy(count => crew.Capacity(count, 0)) : crew.MostWorkers.Value;
        var areSlower = ratio > 0 && crew.TemporaryProductivity < 1;
        var indicators = new int[most + 1];
        List<Term> capacity = [], temporaryByCount = [];
        for (var count = 0; count <= most; count++)
        {
            indicators[count] = mip.Add(new Label("pickers_are", period, count - 1), kind: ColumnKind.Indicator, upper: 1);
            var units = crew.Capacity(count, 0);
            capacity.Add(new Term(indicators[count], strengthens && !areSlower ? Math.Floor(units + Tolerance) : units));
            if (areSlower && Math.Floor((ratio * count + Tolerance) / (1 + ratio)) is > 0 and var mostTemporary)
            {
                var among = mip.Add(new Label("temporary_among", period, count - 1));
                mip.AtMost(new Label("if_pickers_are", period, count - 1), [new(among, 1), new(indicators[count], -mostTemporary)], 0);
                capacity.Add(new Term(among, -units / count * (1 - crew.TemporaryProductivity)));
                temporaryByCount.Add(new Term(among, 1));
            }
        }
        var pickers = mip.Sum(new Label("pickers", period), [new(permanent, 1), new(temporary, 1)], ColumnKind.Choice, most);
        mip.Columns[pickers] = mip.Columns[pickers] with { Indicators = indicators };
        mip.Equal(new Label("one_count", period), indicators.Select(column => new Term(column, 1)), 1);
        mip.Equal(new Label("count", period), indicators.Select((column, count) => new Term(column, count)).Append(new Term(pickers, -1)), 0);
        if (areSlower)
        {
            mip.Equal(new Label("temporary_count", period), temporaryByCount.Append(new Term(temporary, -1)), 0);
        }
        return capacity;
    }
}
