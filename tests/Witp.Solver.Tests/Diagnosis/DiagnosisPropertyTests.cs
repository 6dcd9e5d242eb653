namespace Witp.Solver.Tests.Diagnosis;

public sealed class DiagnosisPropertyTests
{
    [Fact]
    public void TheQuickChecksPassEveryScenarioThatHasAPlan()
    {
        for (var seed = 0; seed < 2000; seed++)
        {
            var planted = new PlantedScenario(seed);
            var scenario = Scenario.Create(planted.Data);

            Assert.Empty(Evaluator.Evaluate(scenario, planted.PlanFor(scenario)!).Violations);
            Assert.Empty(ScenarioChecks.Problems(scenario).Select(finding => $"Seed {seed}: {finding.Message}"));
        }
    }

    [Fact]
    public void TheRelaxationFindsAPlanWhereThereIsOneAndGroupingNeverLosesIt()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var scenario = Scenario.Create(new PlantedScenario(seed).Data);

            Assert.True(IsPlan(scenario, Relax(scenario)), $"Seed {seed}");
            Assert.Empty(Relax(scenario, mostGroups: 1).Findings.Select(finding => $"Seed {seed}: {finding.Message}"));
        }
    }

    [Fact]
    public void EachSuggestedChangeRemovesItsFinding()
    {
        var seen = new HashSet<Type>();
        for (var seed = 0; seed < 2000; seed++)
        {
            var data = new PlantedScenario(seed).Squeezed();
            foreach (var finding in ScenarioChecks.Problems(Scenario.Create(data)))
            {
                Assert.NotEmpty(finding.Changes);
                foreach (var change in finding.Changes)
                {
                    seen.Add(change.GetType());
                    var left = ScenarioChecks.Problems(Scenario.Create(change.ApplyTo(data)));
                    Assert.False(left.Any(other => Subject(other) == Subject(finding)), $"Seed {seed}: {finding.Message} {finding.Remedy}");
                }
            }
        }
        Assert.Equal(7, seen.Count);
    }

    [Fact]
    public void FollowingTheAdviceLeadsToAPlan()
    {
        var (conflicts, undecided) = (0, 0);
        for (var seed = 0; seed < 150; seed++)
        {
            var scenario = Scenario.Create(new PlantedScenario(seed).Squeezed());

            // One remedy can uncover the next problem: more opening stock needs more space.
            for (var round = 0; ScenarioChecks.Problems(scenario) is [var first, ..]; round++)
            {
                Assert.True(round < 20, $"Seed {seed}: {first.Message}");
                scenario = Scenario.Create(first.Changes[0].ApplyTo(scenario.Data));
            }
            var relaxation = Relax(scenario);
            if (relaxation.Findings.Count == 0 && relaxation.Shipments is null)
            {
                undecided++;
                continue;
            }
            if (relaxation.Findings.Count > 0)
            {
                conflicts++;
                scenario = Scenario.Create(relaxation.Findings.Aggregate(scenario.Data, (data, finding) => Assert.Single(finding.Changes).ApplyTo(data)));
                relaxation = Relax(scenario);
            }
            Assert.True(IsPlan(scenario, relaxation), $"Seed {seed}");
        }
        Assert.InRange(conflicts, 20, 130);

        // A limit raised to exactly the mean load can leave a packing puzzle that outlasts the nodes.
        Assert.InRange(undecided, 0, 3);
    }

    private static Relaxation Relax(Scenario scenario, int? mostGroups = null)
    {
        var relaxation = new Relaxation(scenario, ProductGroups.Of(scenario, mostGroups)!, () => TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken) { MostNodes = 500 };
        relaxation.Run();
        return relaxation;
    }

    private static bool IsPlan(Scenario scenario, Relaxation relaxation) =>
        relaxation.Shipments is var (inbound, outbound) && Workforce.Staff(scenario, inbound, outbound) is { } plan && Evaluator.Evaluate(scenario, plan).IsFeasible;

    // The kind of finding, and the store or product that it names first.
    private static (FindingKind, string?) Subject(Finding finding) =>
        (finding.Kind, finding.Message.Split(' ', ',').FirstOrDefault(word => word is ['S' or 'P', >= '0' and <= '9']));
}
