<mapper namespace="procedures">
  <select id="twoSets" statementType="CALLABLE" resultType="string,int">{call two_sets}</select>
</mapper>
