using Witp.Web.Shell;

namespace Witp.Web.Tests.Shell;

public sealed class FormatTests
{
    [Theory]
    [InlineData(1234567.89, "$", "$1,234,568")]
    [InlineData(12.5, "€", "€12.50")]
    [InlineData(-4200, "$", "−$4,200")]
    [InlineData(4200, "SEK", "4,200 SEK")]
    [InlineData(-0.001, null, "0")]
    [InlineData(double.NaN, "$", "–")]
    public void MoneyShowsCentsOnlyWhereTheyMatter(double amount, string? currency, string expected) =>
        Assert.Equal(expected, Format.Money(amount, currency));

    [Theory]
    [InlineData(0.42, "0.4 s")]
    [InlineData(59.7, "1 min")]
    [InlineData(185, "3 min 5 s")]
    [InlineData(7800, "2 h 10 min")]
    public void DurationsUseTheTwoLargestUnits(double seconds, string expected) => Assert.Equal(expected, Format.Duration(seconds));

    [Fact]
    public void NumbersNeverShowANegativeZero()
    {
        Assert.Equal("0", Format.Number(-0.2));
        Assert.Equal("0.0%", Format.Percent(-0.0001));
        Assert.Equal("−1,234.5", Format.Number(-1234.5, decimals: 2));
    }
}
