using System.Numerics;

namespace Ueoc.Core.Graphs;

/// <summary>Sorts lists of numbers that are mostly short. In a native build the library calls a delegate for each comparison.</summary>
internal static class ShortSort
{
    private const int LongestInserted = 100;

    public static void Sort<T>(Span<T> numbers)
        where T : IBinaryInteger<T>
    {
        if (numbers.Length > LongestInserted)
        {
            numbers.Sort();
            return;
        }

        for (int next = 1; next < numbers.Length; next++)
        {
            var number = numbers[next];
            int place = next;
            for (; place > 0 && numbers[place - 1] > number; place--) numbers[place] = numbers[place - 1];
            numbers[place] = number;
        }
    }
}
